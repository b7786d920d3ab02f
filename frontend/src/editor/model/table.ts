import type { Anchor, Link } from "../../api/types";
import { firstPlace, type Place, sameAnchor } from "./links";
import { countWhile } from "../../ui/sorted";
import { progressAfter, progressOf } from "./progress";
import { SideIndex } from "./side-index";

// A function takes only so many arguments.
const MOST_PIECES = 10_000;

function concatenated(pieces: readonly Link[][]): Link[] {
  let all: Link[] = [];
  for (let at = 0; at < pieces.length; at += MOST_PIECES)
    all = all.concat(...pieces.slice(at, at + MOST_PIECES));
  return all;
}

/** The links and anchors of one alignment, indexed by sentence. An edit reads only the links that it needs. */
export class LinkTable {
  anchors: readonly Anchor[] = [];
  progress = progressOf([]);
  readonly source = new SideIndex("source");
  readonly target = new SideIndex("target");
  private readonly targetOnly = new SideIndex("target");
  private order: readonly Link[] | null = null;

  constructor(links: readonly Link[] = [], anchors: readonly Anchor[] = []) {
    this.replaceLinks([], links);
    this.replaceAnchors([], anchors);
  }

  holder({ side, key }: Place): Link | undefined {
    return this[side].holder(key);
  }

  /** The removed links may be copies: each stands for the link that holds its first sentence. */
  replaceLinks(removed: readonly Link[], added: readonly Link[]): void {
    if (!removed.length && !added.length) return;
    const gone = [...new Set(removed.flatMap((link) => this.holder(firstPlace(link)) ?? []))];
    const lacksSource = (link: Link) => !link.source.length;
    this.source.replace(gone, added);
    this.target.replace(gone, added);
    this.targetOnly.replace(gone.filter(lacksSource), added.filter(lacksSource));
    this.progress = progressAfter(this.progress, gone, added);
    this.order = null;
  }

  replaceAnchors(removed: readonly Anchor[], added: readonly Anchor[]): void {
    if (!removed.length && !added.length) return;
    const kept = this.anchors.filter((anchor) => !removed.some((other) => sameAnchor(anchor, other)));
    this.anchors = [...kept, ...added].sort((a, b) => a[0] - b[0]);
    this.order = null;
  }

  /** The links in reading order, as `in_reading_order` of the engine gives them. */
  get rows(): readonly Link[] {
    if (this.order) return this.order;
    const pieces: Link[][] = [];
    let next = 0;
    for (const { before, link } of this.placedTargetOnlyLinks()) {
      const slot = this.source.slot(before);
      if (slot > next || !pieces.length) pieces.push(this.source.links.slice(next, slot));
      pieces.at(-1)!.push(link);
      next = slot;
    }
    return (this.order = concatenated([...pieces, this.source.links.slice(next)]));
  }

  /** Each link without a source, with the source key that it stands before. */
  private placedTargetOnlyLinks() {
    let nextSource = Number.MAX_SAFE_INTEGER;
    const placed = this.targetOnly.links.toReversed().map((link) => {
      const key = link.target[0]!;
      nextSource = this.target.links[this.target.slot(key) + 1]?.source[0] ?? nextSource;
      const anchor = this.anchors[countWhile(this.anchors, ([, target]) => target <= key)];
      return anchor && anchor[0] <= nextSource
        ? { before: anchor[0], rank: -1, link }
        : { before: nextSource, rank: 0, link };
    });
    return placed.sort(
      (a, b) => a.before - b.before || a.rank - b.rank || a.link.target[0]! - b.link.target[0]!,
    );
  }
}
