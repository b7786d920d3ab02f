import { session } from "../shell/session";

export interface ExportChoices {
  format: string;
  confirmed_only: boolean;
  two_sided_only: boolean;
  least_confidence: number;
  gzip: boolean;
  whole: boolean;
}

const KEY = "anchorline.export";
const USUAL: ExportChoices = {
  format: "xces",
  confirmed_only: false,
  two_sided_only: false,
  least_confidence: 0,
  gzip: false,
  whole: false,
};

/** What each format keeps and what it loses. */
export const FORMAT_NOTES: Record<string, string> = {
  xces: "The links and both sentence documents. Keeps ids, tokens, times, anchors, confirmed states and crossing links.",
  intertext: "The links and both sentence documents. Keeps ids and confirmed states, but no anchors.",
  tmx: "A translation memory for CAT tools, with one unit for each link.",
  xlsx: "A row for each link. Every cell stays text.",
  csv: "A row for each link, guarded so that a spreadsheet takes no cell for a formula.",
  tsv: "Source, target and confidence, verbatim, for programs. For a spreadsheet, choose CSV or Excel.",
  moses: "Two text files whose lines translate each other, for training translation systems.",
  beads:
    "Only sentence numbers, from 0, with each link's confidence. A file of one sentence a line is counted by its lines.",
  ladder: "Only sentence numbers, as rungs. It cannot hold crossing links, which are joined.",
  html: "One page that shows both texts side by side, to read or print.",
  srt: "Subtitles that show both languages at once.",
  vtt: "Subtitles that show both languages at once, for web players.",
  retimed: "The target's own file, untouched but for its times, which then follow the source's clock.",
};

export function formatsFor(timed: boolean) {
  return session.export_formats.filter((format) => timed || !format.needs_times);
}

/** The last choice in this browser, as far as it still applies. */
export function lastChoices(timed: boolean): ExportChoices {
  let last = USUAL;
  try {
    last = { ...USUAL, ...(JSON.parse(localStorage.getItem(KEY) ?? "{}") as Partial<ExportChoices>) };
  } catch {
    // Without storage, each export starts from the usual choice.
  }
  return formatsFor(timed).some(({ name }) => name === last.format)
    ? last
    : { ...last, format: USUAL.format };
}

/** Going beyond a sample is chosen anew each time. */
export function rememberChoices(choices: ExportChoices): void {
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...choices, whole: false }));
  } catch {
    // The export itself does not need it.
  }
}
