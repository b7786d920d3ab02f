import type { Job, Named, Side } from "../api/types";

export type EntryState = "learned" | "imported" | "kept" | "rejected";
export type Words = Record<Side, string>;
export type Languages = Record<`${Side}_language`, string>;

export interface Entry extends Words {
  seen: number;
  state: EntryState;
}

export interface Dictionary extends Languages {
  bitexts: number;
  entries: Record<EntryState, number>;
}

export interface Report extends Languages {
  bitexts: number;
  sentence_pairs: number;
  least_seen: number;
  entries: number;
  realigned: number;
  failed: number;
  ratio_before: number | null;
  ratio_after: number | null;
}

export interface Learning extends Job {
  reports: Report[];
}

export interface Lexicon {
  dictionaries: Dictionary[];
  /** The latest first. */
  learnings: Learning[];
}

export interface Imported extends Languages {
  added: number;
  known: number;
  rejected: number;
}

export interface LineSide {
  language: string;
  keys: number[];
  /** Every second piece of the text is a match. */
  parts: string[];
}

export interface Line extends Record<Side, LineSide> {
  alignment: number;
  bitext: Named;
  confirmed: boolean;
}
