import { signal } from "@preact/signals";
import type { Edit, Link } from "../../api/types";
import { regrouped, signature } from "../model/links";
import type { Store } from "../sync/store";

const SHOWN_MS = 1800;
// Nobody has read a link that is younger than this.
const REACTION_MS = 250;

/** The links that a job, an undo or another person has just regrouped. */
export class Highlights {
  private readonly changedAt = signal<ReadonlyMap<string, number>>(new Map());
  private readonly unforeseen = new Map<string, number>();

  constructor(store: Store) {
    store.listeners.add((edits, own) => {
      for (const edit of edits) {
        if (!own.has(edit.key) || ["undo", "redo", "restore"].includes(edit.kind))
          this.add(edit, own.has(edit.key));
      }
    });
  }

  has(link: Link): boolean {
    return this.changedAt.value.size > 0 && this.changedAt.value.has(signature(link));
  }

  /** Whether the link changed too lately for a key press to have meant it. */
  isUnread(link: Link): boolean {
    return performance.now() - (this.unforeseen.get(signature(link)) ?? -Infinity) < REACTION_MS;
  }

  private add({ change }: Edit, isOwn: boolean): void {
    const made = regrouped(change);
    if (!made.length) return;
    const now = performance.now();
    if (!isOwn) for (const name of made) this.unforeseen.set(name, now);
    this.changedAt.value = new Map([...this.changedAt.value, ...made.map((name) => [name, now] as const)]);
    setTimeout(() => {
      for (const [name, at] of this.unforeseen) if (at <= now) this.unforeseen.delete(name);
      this.changedAt.value = new Map([...this.changedAt.value].filter(([, at]) => at > now));
    }, SHOWN_MS);
  }
}
