import type { Anchor, Change, Link, Sentence, Side } from "../../api/types";
import type { Place } from "./links";
import { LinkTable } from "./table";
import { Text } from "./text";

export const NO_CHANGE: Change = {
  links_removed: [],
  links_added: [],
  anchors_removed: [],
  anchors_added: [],
  sentences: [],
};

export function inverse(change: Change): Change {
  return {
    links_removed: change.links_added,
    links_added: change.links_removed,
    anchors_removed: change.anchors_added,
    anchors_added: change.anchors_removed,
    sentences: change.sentences.map((one) => ({ ...one, before: one.after, after: one.before })).reverse(),
  };
}

function keysOf(table: LinkTable, side: Side): number[] {
  const keys: number[] = [];
  for (const link of table[side].links) for (const key of link[side]) keys.push(key);
  const rises = keys.every((key, at) => !at || keys[at - 1]! < key);
  return rises ? keys : keys.sort((a, b) => a - b);
}

/** Two texts and their alignment, changed in place. */
export class Bitext {
  readonly table: LinkTable;
  readonly source: Text;
  readonly target: Text;

  constructor(links: readonly Link[] = [], anchors: readonly Anchor[] = []) {
    this.table = new LinkTable(links, anchors);
    this.source = new Text(keysOf(this.table, "source"));
    this.target = new Text(keysOf(this.table, "target"));
  }

  sentence({ side, key }: Place): Sentence | undefined {
    return this[side].get(key);
  }

  /** The loaded sentences on one side of a link. */
  sentences(link: Link, side: Side): Sentence[] {
    return link[side].flatMap((key) => this[side].get(key) ?? []);
  }

  /** As the user sees it: counted from 1. */
  number({ side, key }: Place): number {
    return this[side].position(key) + 1;
  }

  anchorName([source, target]: Anchor): string {
    return `${this.number({ side: "source", key: source })}–${this.number({ side: "target", key: target })}`;
  }

  apply(change: Change): void {
    for (const sentence of change.sentences) this[sentence.side].apply(sentence);
    this.table.replaceLinks(change.links_removed, change.links_added);
    this.table.replaceAnchors(change.anchors_removed, change.anchors_added);
  }
}
