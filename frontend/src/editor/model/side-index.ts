import type { Link, Side } from "../../api/types";
import { countWhile } from "../../ui/sorted";

// Past this many links, sorting again is quicker than splicing each one in.
const MOST_SPLICES = 200;

/** Some links, in the order of their first sentences on one side. Those without that side are left out. */
export class SideIndex {
  links: Link[] = [];
  /** The sentences that begin no link. The others, which are nearly all, are found by bisection. */
  private readonly followers = new Map<number, Link>();

  constructor(private readonly side: Side) {}

  /** How many links begin before this sentence. */
  slot(key: number): number {
    const { side } = this;
    return countWhile(this.links, (link) => link[side][0]! < key);
  }

  holder(key: number): Link | undefined {
    const link = this.links[this.slot(key)];
    return link?.[this.side][0] === key ? link : this.followers.get(key);
  }

  replace(removed: readonly Link[], added: readonly Link[]): void {
    const { side, followers } = this;
    const hasSide = (link: Link) => link[side].length > 0;
    const [gone, fresh] = [removed.filter(hasSide), added.filter(hasSide)];
    for (const link of gone) for (const key of link[side]) followers.delete(key);
    for (const link of fresh)
      for (let at = 1; at < link[side].length; at++) followers.set(link[side][at]!, link);

    const leaving = new Set(gone);
    if (gone.length + fresh.length > MOST_SPLICES) {
      const kept = this.links.filter((link) => !leaving.has(link));
      this.links = kept.concat(fresh).sort((a, b) => a[side][0]! - b[side][0]!);
      return;
    }
    for (const link of fresh) {
      const at = this.slot(link[side][0]!);
      // Most take the place of a link that leaves, and then nothing has to shift.
      this.links.splice(at, leaving.delete(this.links[at]!) ? 1 : 0, link);
    }
    for (const link of leaving) this.links.splice(this.slot(link[side][0]!), 1);
  }
}
