/** The shapes of the core API, which docs/api.md describes. */

export type Side = "source" | "target";
export type Role = "owner" | "annotator" | "viewer";

export interface Named {
  id: number;
  name: string;
}

export interface Page<T> {
  count: number;
  next: string | null;
  results: T[];
}

export interface MethodSetting {
  name: string;
  label: string;
  default: number;
  least: number;
  most: number;
  is_switch: boolean;
}

export interface Method {
  name: string;
  label: string;
  needs_times: boolean;
  settings: MethodSetting[];
}

export interface Session {
  version: string;
  team: boolean;
  user: { id: number; username: string; is_admin: boolean } | null;
  methods: Method[];
  /** Those that need no download. */
  embeddings: string[];
  minilm: { can_run: boolean; megabytes: number };
  export_formats: { name: string; label: string; needs_times: boolean }[];
  mail: boolean;
}

export interface Job {
  id: number;
  kind: string;
  title: string;
  state: "queued" | "running" | "done" | "failed" | "cancelled";
  progress: number;
  stage: string;
  error: string;
  project: number;
  alignment: number | null;
  created_at: string;
}

export interface Project extends Named {
  role: Role;
  bitext_count: number;
}

export interface DocumentInfo extends Named {
  language: string;
  encoding: string;
  format: string;
  timed: boolean;
  sentence_count: number;
  notes: { message: string; line: number }[];
}

export interface Bitext extends Named {
  project: number;
  source: DocumentInfo;
  target: DocumentInfo;
  /** The alignment that opens for this user, and its state. */
  alignment: { id: number; ready: boolean; link_count: number; confirmed_count: number } | null;
  job: Job | null;
}

/** A sentence's key never changes, and keys rise in reading order. They are not consecutive. */
export interface Sentence {
  key: number;
  id: string;
  text: string;
  /** The text as imported, where it differs. */
  original: string | null;
  paragraph: number;
  start: number | null;
  end: number | null;
}

export interface SentencePage {
  sentences: Sentence[];
  /** The `from` of the next page. */
  next: number | null;
}

/** What cleaning set aside. Its key gives its place among the sentences. */
export interface Aside extends Sentence {
  kind: string;
}

/** Sentence keys, rising. Fields at their default (null, false, empty) are left out. */
export interface Link {
  source: number[];
  target: number[];
  confidence?: number | null;
  confirmed?: boolean;
  confirmed_by?: string;
  extra?: Record<string, string>;
}

/** The keys of a source and a target sentence. */
export type Anchor = [number, number];

/** From target time `start` on, source time is `ratio * time + offset`. */
export type TimeMap = [start: number, ratio: number, offset: number][];

export interface SentenceChange {
  side: Side;
  key: number;
  before: Sentence | null;
  after: Sentence | null;
}

export interface Change {
  links_removed: Link[];
  links_added: Link[];
  anchors_removed: Anchor[];
  anchors_added: Anchor[];
  sentences: SentenceChange[];
}

export interface HistoryEntry {
  revision: number;
  key: string;
  client: string;
  kind: string;
  user: string;
  at: string;
  by_job: boolean;
  /** It only follows a sentence edit of another alignment. */
  follows: boolean;
  undone: boolean;
  summary: string;
  /** A sentence at which it happened. */
  place: { side: Side; key: number } | null;
}

export interface Edit extends HistoryEntry {
  /** The user's own undo step that it begins, joins, undoes or redoes. */
  step: number | null;
  change: Change;
}

/** The user's next undo and redo. A step is named by its first revision. */
export interface Steps {
  can_undo: boolean;
  can_redo: boolean;
  undo_step: number | null;
  redo_step: number | null;
}

export interface AlignmentState extends Steps {
  revision: number;
  /** False until the first job has made links. */
  ready: boolean;
  /** How it was last aligned as a whole. */
  method: string;
  settings: Record<string, number>;
  embeddings: string;
  time_map: TimeMap | null;
  warnings: string[];
  /** Jobs that wait or run, and the latest one if it failed, or if the alignment is not ready. */
  jobs: Job[];
  /** The open audit. */
  audit: number | null;
}

export interface Audit {
  id: number;
  alignment: string | null;
  user: string;
  state: "open" | "finished" | "abandoned";
  started_at: string;
  ended_at: string | null;
  wanted_bound: number;
  unchecked: number;
  size: number;
  read: number;
  wrong: number;
  bound: number | null;
  statement: string | null;
  stale: boolean;
  /** In a release. */
  bitext?: string;
}

export interface Alignment extends Named, AlignmentState {
  bitext: Named;
  project: Named;
  source: DocumentInfo;
  target: DocumentInfo;
  /** Made by people alone: no aligner may change it. */
  unaided: boolean;
  can_edit: boolean;
  can_edit_sentences: boolean;
}

export interface Snapshot {
  revision: number;
  links: Link[];
  anchors: Anchor[];
}

/** What edits and jobs leave alone. */
export type Traits = Omit<Alignment, keyof AlignmentState>;

/** The answer to a poll and to every write. A 409 carries it too, with `detail`. */
export interface Changes extends AlignmentState {
  edits: Edit[];
  /** Too much changed to list: fetch the links and sentences again. */
  reload: boolean;
}

export interface Mark {
  id: number;
  kind: "bookmark" | "comment";
  side: Side;
  sentence: number;
  text: string;
  user: string;
  at: string;
}

/** Offsets count Unicode code points. */
export interface WordSpan {
  sentence: number;
  start: number;
  end: number;
}

export interface Explanation {
  matches: { source: WordSpan; target: WordSpan; kind: "same" | "similar" | "lexicon" }[];
  overlap: number | null;
  source_length: number;
  target_length: number;
  /** Target characters for each source character, over both documents. */
  usual_ratio: number;
}

/** The first and the last sentence. */
export type KeyRange = [number, number];

/** The aligner is lost in `source` and `target`, and asks where `sentence` is translated. */
export interface AnchorRequest {
  sentence: number;
  others: number[];
  source: KeyRange;
  target: KeyRange | null;
}

export interface AnchorProposal {
  anchor: Anchor;
  reason: string;
}
