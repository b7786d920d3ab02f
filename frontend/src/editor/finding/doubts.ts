import type { Link } from "../../api/types";
import type { Cursor } from "../list/cursor";
import { firstPlace, type Place, Refusal } from "../model/links";
import type { Store } from "../sync/store";
import type { Scope } from "./scope";

/** Visits the unconfirmed links, least confident first. One that was passed over waits for the next round. */
export class Doubts {
  private visited: Place[] = [];

  constructor(
    private readonly store: Store,
    private readonly cursor: Cursor,
    private readonly scope: Scope,
  ) {}

  /** False if no doubt is left. */
  next(): boolean {
    let doubt = this.leastConfident(
      new Set(this.visited.map((place) => this.store.bitext.table.holder(place))),
    );
    if (!doubt) {
      this.visited = [];
      doubt = this.leastConfident(new Set());
    }
    if (!doubt) return false;
    this.visited.push(firstPlace(doubt));
    this.cursor.goToLink(doubt);
    return true;
  }

  previous(): void {
    const last = this.visited.at(-1);
    if (last && this.store.bitext.table.holder(last) === this.cursor.link.value) {
      if (this.visited.length < 2) throw new Refusal("This is the first doubt that you visited.");
      this.visited.pop();
    }
    if (!this.visited.length) throw new Refusal("You have not visited a doubt yet.");
    this.cursor.goTo(this.visited.at(-1)!);
  }

  private leastConfident(skipped: ReadonlySet<Link | undefined>): Link | undefined {
    let least: Link | undefined;
    for (const link of this.scope.shown.value.links) {
      if (link.confirmed || (least && (link.confidence ?? 0) >= (least.confidence ?? 0))) continue;
      if (!skipped.has(link) && this.scope.covers(link)) least = link;
    }
    return least;
  }
}
