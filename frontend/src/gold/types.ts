import type { Audit, DocumentInfo, Job, Link, Named, Page, Role, Side, Steps } from "../api/types";
import type { Part } from "../editor/extension";

export type Kind = "main" | "annotator" | "gold" | "machine" | "imported";

export type State =
  | "unassigned"
  | "assigned"
  | "in-progress"
  | "submitted"
  | "adjudicating"
  | "adjudicated"
  | "finished"
  | "withdrawn";

/** An alignment. Its counts cover its sample, if it has one. */
export interface Work extends Named {
  kind: Kind;
  state: State | "";
  bitext: number;
  annotator: number | null;
  visible: boolean;
  ready: boolean;
  sampled: boolean;
  unaided: boolean;
  reopened: boolean;
  finished_at: string | null;
  link_count: number;
  confirmed_count: number;
  job: Job | null;
}

export interface Worker extends Named {
  role: Role;
  states: Partial<Record<State, number>>;
}

export interface BitextProgress extends Named {
  state: State;
  frozen: boolean;
  sample: string;
  alignments: Work[];
}

export interface Brief {
  guidelines: string;
  parts: Part[] | null;
  work: Work;
}

export interface Gold {
  id: number;
  sources: Named[];
  finished: boolean;
  outdated: boolean;
  links: number;
  checked: number;
  audits: Audit[];
  /** Of the unchecked links, by the latest audit. */
  most_wrong: number | null;
}

/** The gold that some sources would give. Links that await a decision are neither checked nor unchecked. */
export interface GoldPreview {
  links: number;
  checked: number;
  unchecked: number;
  undecided: number;
}

export interface Overview extends Named {
  project: Named;
  role: Role;
  source: DocumentInfo;
  target: DocumentInfo;
  frozen: boolean;
  sample: string;
  gold_hidden: boolean;
  alignments: Work[];
  gold: Gold | null;
}

export interface JudgedLink extends Link {
  verdict?: "partial" | "wrong" | "missed";
}

export interface Stretch {
  versions: JudgedLink[][];
  before: Link[];
  after: Link[];
  shortened: boolean;
}

/** By sentence key. */
export type Texts = Record<Side, Record<number, [number: number, text: string]>>;

export interface Dispute extends Stretch {
  /** The gold's. */
  links: Link[];
  decided: boolean;
}

export interface Adjudication extends Gold, Steps {
  revision: number;
  unchecked: number;
  bitext: Named;
  project: Named;
  can_edit: boolean;
  stretches: Dispute[];
  texts: Texts;
}

export interface LinkAgreement {
  first_links: number;
  second_links: number;
  shared_links: number;
  f1: number | null;
}

export interface Agreement extends LinkAgreement {
  f1: number;
  jaccard: number;
  kappa: number;
  /** Older releases lack these two. */
  checked?: LinkAgreement;
  departed?: LinkAgreement & { stretches: number; shared_stretches: number };
}

export interface Scores {
  strict: Record<"precision" | "recall" | "f1", number>;
  lax: Scores["strict"];
  correct: number;
  partial: number;
  wrong: number;
  missed: number;
  links: number;
  gold_links: number;
  intervals: Record<"strict" | "lax", Record<keyof Scores["strict"], [low: number, high: number]>>;
}

export interface Comparison extends Page<Stretch> {
  agreement: Agreement;
  scores: Scores;
  sampled: boolean;
  texts: Texts;
}

/** The alignments of one kind and name, across bitexts. */
export interface Series {
  series: string;
  kind: Kind;
  name: string;
}

export interface ComparedPair {
  bitext: Named;
  first: Named;
  second: Named;
}

export interface ProjectAgreement extends Page<ComparedPair & { agreement: Agreement }> {
  overall: Agreement | null;
  pairs: { names: [string, string]; bitexts: number; agreement: Agreement }[];
  series: Series[];
  jobs: Job[];
}

export interface ScoreRow extends Series {
  bitexts: number;
  scores: Scores;
}

export interface Evaluation extends Page<ComparedPair & { scores: Scores }> {
  gold_count: number;
  links: number;
  unchecked: number;
  table: ScoreRow[];
  jobs: Job[];
}

export type Ranking = [name: string, count: number][];

export interface Summary {
  bitexts: number;
  sampled: number;
  adjudicated: number;
  reopened: number;
  source_sentences: number;
  target_sentences: number;
  links: number;
  unchecked: number;
  shapes: Ranking;
  origins: Ranking;
  confirmed_by: Ranking;
  agreement: Agreement | null;
  /** Older releases lack the rest. */
  outdated?: number;
  audits?: Audit[];
  audited?: number;
  audited_unchecked?: number;
  most_wrong?: number;
}

export interface Releases extends Page<Release> {
  gold_count: number;
  links: number;
  unchecked: number;
  outdated: number;
}

export interface Release extends Named {
  note: string;
  user: string;
  created_at: string;
  withheld: boolean;
  summary: Summary | null;
  files: { format: string; name: string; size: number; sha256: string }[];
  job: Job | null;
}
