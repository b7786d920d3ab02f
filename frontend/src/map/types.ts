/** A place is a sentence's position with a fraction: 12.5 is the middle of sentence 12, counted from 0. */

import type { Anchor, Job, Link, Side } from "../api/types";

export type Spot = Record<Side, number>;
/** The first position, and the one after the last. */
export type Span = [start: number, stop: number];
export type Dot = [source: number, target: number, weight: number, sourceWord: string, targetWord: string];

export interface Omitted {
  /** The side that has the passage. */
  side: Side;
  sentences: Span;
  /** Where it would stand on the other side. */
  other: number;
}

export interface Moved extends Record<Side, Span> {
  links: Link[];
}

export interface Findings {
  source_count: number;
  target_count: number;
  lines: { corners: [source: number, target: number][]; moved: boolean }[];
  anchors: Anchor[];
  omitted: Omitted[];
  moved: Moved[];
  /** The links of what the moved passages changed places with. */
  crossed: Link[];
}

export interface MapState {
  job: Job | null;
  computed_at: string | null;
  stale: boolean;
  can_compute: boolean;
  stages: Record<string, string>;
  settings: Record<string, number>;
  findings: Findings | null;
}
