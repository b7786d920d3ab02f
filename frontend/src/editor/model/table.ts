import type { Anchor, Link, Side } from "../../api/types";
import { firstPlace, type Place, sameAnchor, SIDES } from "./links";
import { countWhile } from "../../ui/sorted";

// Past this many links, sorting again is quicker than splicing each one in.
const MOST_SPLICES = 200;

/** The links and anchors of one alignment, indexed by sentence. */
export class LinkTable {
  anchors: readonly Anchor[] = [];
  private readonly holders = { source: new Map<number, Link>(), target: new Map<number, Link>() };
  /** The links that have each side, by their first sentence there. */
  private readonly sorted: Record<Side, Link[]> = { source: [], target: [] };
  private order: readonly Link[] | null = null;

  constructor(links: readonly Link[] = [], anchors: readonly Anchor[] = []) {
    this.replaceLinks([], links);
    this.replaceAnchors([], anchors);
  }

  holder({ side, key }: Place): Link | undefined {
    return this.holders[side].get(key);
  }

  /** The removed links may be copies: each stands for the link that holds its first sentence. */
  replaceLinks(removed: readonly Link[], added: readonly Link[]): void {
    if (!removed.length && !added.length) return;
    const gone = new Set(removed.flatMap((link) => this.holder(firstPlace(link)) ?? []));
    for (const side of SIDES) {
      const holders = this.holders[side];
      for (const link of gone) for (const key of link[side]) holders.delete(key);
      for (const link of added) for (const key of link[side]) holders.set(key, link);
      this.resort(side, gone, added);
    }
    this.order = null;
  }

  replaceAnchors(removed: readonly Anchor[], added: readonly Anchor[]): void {
    if (!removed.length && !added.length) return;
    const kept = this.anchors.filter((anchor) => !removed.some((other) => sameAnchor(anchor, other)));
    this.anchors = [...kept, ...added].sort((a, b) => a[0] - b[0]);
    this.order = null;
  }

  /** The links in reading order, as `in_reading_order` of the engine gives them, in one pass. */
  get rows(): readonly Link[] {
    if (this.order) return this.order;
    const withSource = this.sorted.source;
    const rows: Link[] = [];
    let next = 0;
    for (const { before, link } of this.placedTargetOnlyLinks()) {
      while (next < withSource.length && withSource[next]!.source[0]! < before)
        rows.push(withSource[next++]!);
      rows.push(link);
    }
    while (next < withSource.length) rows.push(withSource[next++]!);
    return (this.order = rows);
  }

  private resort(side: Side, gone: ReadonlySet<Link>, added: readonly Link[]): void {
    const links = this.sorted[side];
    if (gone.size + added.length > MOST_SPLICES) {
      this.sorted[side] = links
        .filter((link) => !gone.has(link))
        .concat(added.filter((link) => link[side].length))
        .sort((a, b) => a[side][0]! - b[side][0]!);
      return;
    }
    const slot = (link: Link) => countWhile(links, (other) => other[side][0]! < link[side][0]!);
    for (const link of gone) if (link[side].length) links.splice(slot(link), 1);
    for (const link of added) if (link[side].length) links.splice(slot(link), 0, link);
  }

  /** Each link without a source, with the source key that it stands before. */
  private placedTargetOnlyLinks() {
    const placed: { before: number; rank: number; link: Link }[] = [];
    const withTarget = this.sorted.target;
    let nextSource = Number.MAX_SAFE_INTEGER;
    for (let at = withTarget.length - 1; at >= 0; at--) {
      const link = withTarget[at]!;
      if (link.source.length) {
        nextSource = link.source[0]!;
        continue;
      }
      const anchor = this.anchors[countWhile(this.anchors, ([, target]) => target <= link.target[0]!)];
      if (anchor && anchor[0] <= nextSource) placed.push({ before: anchor[0], rank: -1, link });
      else placed.push({ before: nextSource, rank: 0, link });
    }
    return placed.sort(
      (a, b) => a.before - b.before || a.rank - b.rank || a.link.target[0]! - b.link.target[0]!,
    );
  }
}
