/** The writes of docs/api.md, and what each does to a bitext. These rules mirror the server's. */

import type { Anchor, Change, Link, Mark, SentenceChange, Side } from "../../api/types";
import { type Bitext, NO_CHANGE } from "./bitext";
import {
  anchorKey,
  isEmpty,
  joined,
  linkOf,
  partOf,
  placesOf,
  Refusal,
  sameAnchor,
  spans,
  spansAny,
} from "./links";

export interface Put {
  route: "edits";
  kind: string;
  links?: Link[];
  anchors_added?: Anchor[];
  anchors_removed?: Anchor[];
  realign?: boolean;
}

export interface SentenceEdit {
  route: "sentence-edits";
  action: "text" | "split" | "merge" | "restore";
  side: Side;
  sentence: number;
  texts?: string[];
  new_key?: number;
  realign?: boolean;
  /** What to show until the server answers. It is not sent. */
  preview: SentenceChange[];
}

export interface Realign {
  route: "realign";
  method?: string;
  settings?: Record<string, number>;
  embeddings?: string;
  source?: [number, number];
  target?: [number, number];
}

/** A mark is named by its content, since one that waits to be sent has no id yet. */
export interface MarkEdit {
  route: "marks";
  removes: boolean;
  mark: Pick<Mark, "kind" | "side" | "sentence" | "text">;
}

export type Operation =
  | Put
  | SentenceEdit
  | Realign
  | MarkEdit
  | { route: "undo" }
  | { route: "redo" }
  | { route: "restore"; to: number; other_sentence_edits?: "keep" | "revert" };

const GONE = "One of its sentences is no longer there.";

/** Throws a Refusal where the server would refuse. The bitext is left as it is. */
export function changeOf(bitext: Bitext, operation: Put | SentenceEdit): Change {
  return operation.route === "edits"
    ? changeOfPut(bitext, operation)
    : changeOfSentenceEdit(bitext, operation);
}

function changeOfPut(bitext: Bitext, put: Put): Change {
  const { table } = bitext;
  const given = put.links ?? [];
  const isRemoved = (anchor: Anchor) => put.anchors_removed?.some((other) => sameAnchor(anchor, other));
  const kept = table.anchors.filter((anchor) => !isRemoved(anchor));
  const fresh = (put.anchors_added ?? []).filter(
    (anchor) => !kept.some((other) => sameAnchor(anchor, other)),
  );
  const anchors = checkedAnchors(bitext, kept, fresh);

  const removed = new Set<Link>();
  const taken = { source: new Set<number>(), target: new Set<number>() };
  for (const link of given) {
    if (spansAny(link, anchors)) throw new Refusal("A link cannot span an anchor. Remove the anchor first.");
    for (const place of placesOf(link)) {
      const holder = table.holder(place);
      if (!holder) throw new Refusal(GONE);
      removed.add(holder);
      taken[place.side].add(place.key);
    }
  }
  let loose = [...removed].map((link) => partOf(link, (side, key) => !taken[side].has(key)));

  for (const link of fresh.length ? table.rows : []) {
    if (removed.has(link) || !spansAny(link, anchors)) continue;
    if (link.confirmed) {
      const name = bitext.anchorName(fresh.find((anchor) => spans(link, anchor))!);
      const row = table.rows.indexOf(link) + 1;
      throw new Refusal(`Anchor ${name} would cut link ${row}, which is confirmed. Unconfirm it first.`);
    }
    removed.add(link);
    loose.push(link);
  }
  for (const anchor of fresh) loose = loose.flatMap((link) => cut(link, anchor));

  return {
    ...NO_CHANGE,
    links_removed: [...removed],
    links_added: [...given, ...loose.filter((link) => !isEmpty(link))],
    anchors_removed: table.anchors.filter(isRemoved),
    anchors_added: fresh,
  };
}

function cut(link: Link, anchor: Anchor): Link[] {
  if (!spans(link, anchor)) return [link];
  const part = (before: boolean) => partOf(link, (side, key) => key < anchorKey(anchor, side) === before);
  return [part(true), part(false)];
}

function checkedAnchors(bitext: Bitext, kept: Anchor[], fresh: Anchor[]): Anchor[] {
  if (fresh.some(([source, target]) => !bitext.source.has(source) || !bitext.target.has(target))) {
    throw new Refusal(GONE);
  }
  const anchors = [...kept, ...fresh].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  for (let at = 1; at < anchors.length; at++) {
    const [first, second] = [anchors[at - 1]!, anchors[at]!];
    if (first[0] < second[0] && first[1] < second[1]) continue;
    const [added, standing] = fresh.includes(second) ? [second, first] : [first, second];
    const fault = first[0] === second[0] || first[1] === second[1] ? "shares a sentence with" : "crosses";
    throw new Refusal(
      `Anchor ${bitext.anchorName(added)} ${fault} anchor ${bitext.anchorName(standing)}. Remove that one first.`,
    );
  }
  return anchors;
}

function changeOfSentenceEdit(bitext: Bitext, edit: SentenceEdit): Change {
  const { side, sentence, preview } = edit;
  if (preview.some(({ key, before }) => bitext[side].has(key) !== (before !== null))) throw new Refusal(GONE);
  const change = { ...NO_CHANGE, sentences: preview };
  if (edit.action === "text") return change;
  if (edit.action === "restore") return { ...change, links_added: [linkOf([{ side, key: sentence }])] };

  const holder = bitext.table.holder({ side, key: sentence })!;
  const second = { side, key: preview[1]!.key };
  if (edit.action === "split") {
    const grown = { ...holder, ...joined([holder, linkOf([second])]) };
    return { ...change, links_removed: [holder], links_added: [grown] };
  }
  const holders = [...new Set([holder, bitext.table.holder(second)!])];
  const merged = partOf(joined(holders), (at, key) => at !== side || key !== second.key);
  const { anchors } = bitext.table;
  if (anchors.some((anchor) => anchorKey(anchor, side) === second.key) || spansAny(merged, anchors)) {
    throw new Refusal("An anchor stands between these sentences. Remove it first.");
  }
  return {
    ...change,
    links_removed: holders,
    links_added: [holders.length > 1 ? merged : { ...holder, ...merged }],
  };
}
