/** The shapes of the import routes, which docs/importing.md describes. */

import type { Job, Named } from "../api/types";

export type Status = "proposed" | "waiting" | "aligning" | "done" | "failed";

export interface Recipe {
  method?: string;
  embeddings?: string;
}

export interface Import extends Named {
  state: "sorting" | "draft" | "started";
  version: number;
  project: Named | null;
  job: Job | null;
  counts: Record<Status, number>;
  languages: string[];
  source_language: string;
  recipe: Recipe;
}

/** The user's corrections. Null goes back to what is detected. */
export interface ReadOptions {
  format?: string | null;
  encoding?: string | null;
  language?: string | null;
  splitting?: string | null;
  clean?: boolean | null;
  frame_rate?: number | null;
}

export interface StagedFile extends Named {
  size: number;
  language: string;
  options: ReadOptions;
  reason: string;
  present: boolean;
}

export interface Note {
  message: string;
  line: number;
}

/** A pair of texts or, where it has a format, an alignment file with the files that it needs. */
export interface Item extends Named {
  format: string;
  files: StagedFile[];
  swapped: boolean;
  languages: string[];
  status: Status;
  error: string;
  notes: Note[];
  alignment: number | null;
  job: Job | null;
}

export interface DocumentFacts {
  name: string;
  format: string;
  encoding: string;
  language: string;
  timed: boolean;
  sentence_count: number;
}

export interface DocumentReading extends DocumentFacts {
  splitting: "sentences" | "lines" | "own";
  has_cues: boolean;
  frame_rate: number | null;
  sentences: { text: string; start: number | null; line: number }[];
  aside_counts: Record<string, number>;
  asides: { kind: string; text: string; line: number }[];
  notes: Note[];
}

export interface DocumentPreview {
  error: string;
  asks_frame_rate: boolean;
  alike: number;
  document: DocumentReading | null;
}

export interface AlignmentPreview {
  error: string;
  bitext: {
    name: string;
    others: number;
    source: DocumentFacts;
    target: DocumentFacts;
    link_count: number;
    confirmed_count: number;
    anchor_count: number;
    rows: [string, string][];
    notes: Note[];
  } | null;
}

export interface Choices {
  document_formats: Record<string, string>;
  alignment_formats: Record<string, string>;
  languages: string[];
  max_file_bytes: number;
  max_import_bytes: number;
  max_files: number;
}

/** What the parts of an import's page share. */
export interface Desk {
  batch: Import;
  path: string;
  choices: Choices;
  /** Counts the changes, so that lists know when to load again. */
  round: number;
  /** Sends a change after all earlier ones, shows its refusal, and reloads. Tells whether it was made. */
  change: (send: () => Promise<unknown>) => Promise<boolean>;
  error?: string;
}
