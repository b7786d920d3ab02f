import { randomKey } from "../../api/keys";
import { signal } from "@preact/signals";
import type { Edit } from "../../api/types";
import type { Place } from "../model/links";
import type { Operation } from "../model/operations";

export interface Pending {
  key: string;
  client: string;
  /** The revision that the user saw. */
  revision: number;
  order: number;
  operation: Operation;
  /** Where the cursor was, to show the user if it is refused. */
  place: Place | null;
}

/**
 * The edits that the server has not acknowledged, in order. Each has a storage entry of its own, so that
 * tabs never overwrite each other's. A tab that opens takes over all that it finds: the server applies
 * a key once, however many tabs send it.
 */
export class Outbox {
  readonly entries = signal<readonly Pending[]>([]);
  private readonly client = randomKey();
  private readonly unstored = new Set<string>();

  constructor(
    private readonly storage: Storage,
    private readonly prefix: string,
  ) {
    const names = Array.from({ length: storage.length }, (_, at) => storage.key(at)!);
    this.entries.value = names
      .filter((name) => name.startsWith(prefix))
      .flatMap((name) => (JSON.parse(storage.getItem(name) ?? "null") as Pending | null) ?? [])
      .sort((a, b) => a.order - b.order);
  }

  /** False while an edit is in memory alone, because the browser's storage is full. */
  get isDurable(): boolean {
    return this.unstored.size === 0;
  }

  add(operation: Operation, revision: number, place: Place | null): void {
    const order = Math.max(Date.now(), (this.entries.value.at(-1)?.order ?? 0) + 1);
    const entry = { key: randomKey(), client: this.client, revision, order, operation, place };
    try {
      this.storage.setItem(this.prefix + entry.key, JSON.stringify(entry));
    } catch {
      this.unstored.add(entry.key);
    }
    this.entries.value = [...this.entries.value, entry];
  }

  remove(keys: ReadonlySet<string>): void {
    const gone = this.entries.value.filter((entry) => keys.has(entry.key));
    for (const { key } of gone) {
      this.storage.removeItem(this.prefix + key);
      this.unstored.delete(key);
    }
    if (gone.length) this.entries.value = this.entries.value.filter((entry) => !keys.has(entry.key));
  }

  /** Edits taken over from an earlier tab were on screen, so they must not make this tab's edits stale. */
  noteSeen(edits: readonly Edit[]): void {
    const entries = this.entries.value;
    for (const edit of edits) {
      if (!edit.by_job && !entries.some((entry) => entry.key === edit.key)) continue;
      for (const entry of entries) {
        if (entry.client === this.client && entry.revision === edit.revision - 1)
          entry.revision = edit.revision;
      }
    }
  }
}
