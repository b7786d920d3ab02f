import type { Link } from "../../api/types";

export interface Progress {
  links: number;
  confirmed: number;
  /** The sum of the unconfirmed links' chances of being wrong. */
  expectedErrors: number;
  /** Unconfirmed links with no confidence, which that sum leaves out. */
  unrated: number;
}

export function progressOf(links: readonly Link[]): Progress {
  const progress = { links: links.length, confirmed: 0, expectedErrors: 0, unrated: 0 };
  for (const { confirmed, confidence } of links) {
    if (confirmed) progress.confirmed++;
    else if (confidence == null) progress.unrated++;
    else progress.expectedErrors += 1 - confidence;
  }
  return progress;
}

export function progressAfter(before: Progress, removed: readonly Link[], added: readonly Link[]): Progress {
  const [after, less, more] = [{ ...before }, progressOf(removed), progressOf(added)];
  for (const name of Object.keys(after) as (keyof Progress)[]) after[name] += more[name] - less[name];
  return after;
}
