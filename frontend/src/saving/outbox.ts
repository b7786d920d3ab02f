import { signal } from "@preact/signals";
import { randomKey } from "../api/keys";
import type { Steps } from "../api/types";

export interface Write {
  route: string;
}

/** A step's first revision or, while that is unknown, the key of its edit. */
export type StepName = number | string;

/** What a write touches: a run of sentences on one side, or of captions. */
export type Span = [axis: string, first: number, last: number];

export interface Pending<Operation extends Write = Write, Place = unknown> {
  key: string;
  client: string;
  /** The revision that the user saw. */
  revision: number;
  order: number;
  operation: Operation;
  /** Where the user was, to show them if it is refused. */
  place: Place | null;
  reach?: Span[];
  /** Whether it will be a step that can be undone. */
  isStep?: boolean;
  /** For an undo or a redo, the step that it turns. */
  step?: StepName;
}

export function isTurn({ route }: Write): boolean {
  return route === "undo" || route === "redo";
}

function overlap(ours: Span[] = [], theirs: Span[] = []): boolean {
  return ours.some(([axis, first, last]) =>
    theirs.some((at) => at[0] === axis && at[1] <= last && first <= at[2]),
  );
}

/**
 * The writes that the server has not acknowledged, in order. Each has a storage entry of its own, so that
 * tabs never overwrite each other's. A tab that opens takes over all that it finds: the server answers
 * a key alike, however many tabs send it.
 */
export class Outbox<Operation extends Write = Write, Place = unknown> {
  readonly entries = signal<readonly Pending<Operation, Place>[]>([]);
  private readonly client = randomKey();
  private readonly unstored = new Set<string>();

  constructor(
    private readonly storage: Storage,
    private readonly prefix: string,
  ) {
    const names = Array.from({ length: storage.length }, (_, at) => storage.key(at)!);
    this.entries.value = names
      .filter((name) => name.startsWith(prefix))
      .flatMap(
        (name) => (JSON.parse(storage.getItem(name) ?? "null") as Pending<Operation, Place> | null) ?? [],
      )
      .sort((a, b) => a.order - b.order);
  }

  /** False while a write is in memory alone, because the browser's storage is full. */
  get isDurable(): boolean {
    return this.unstored.size === 0;
  }

  /** `seen` is the server's state as the page shows it. */
  add(
    operation: Operation,
    seen: Steps & { revision: number },
    about: Pick<Pending<Operation, Place>, "place" | "reach" | "isStep">,
  ): void {
    const order = Math.max(Date.now(), (this.entries.value.at(-1)?.order ?? 0) + 1);
    const step = isTurn(operation) ? this.nextStep(operation.route, seen) : undefined;
    const entry = {
      key: randomKey(),
      client: this.client,
      revision: seen.revision,
      order,
      operation,
      step,
      ...about,
    };
    this.store(entry);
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

  /** Whether an undo, or a redo, may have something to turn once these writes are saved. */
  mayTurn(route: "undo" | "redo", steps: Steps): boolean {
    const entries = this.entries.value;
    return route === "undo"
      ? steps.can_undo || entries.length > 0
      : steps.can_redo || entries.some(({ operation }) => operation.route === "undo");
  }

  /** The later writes that were made on top of this one, or on top of one of those. */
  restingOn(base: Pending<Operation, Place>): Pending<Operation, Place>[] {
    const entries = this.entries.value;
    const fallen = [base];
    for (const entry of entries.slice(entries.findIndex(({ key }) => key === base.key) + 1)) {
      // After a refused undo, the user's next undo or redo was counted from the wrong step.
      const restsOn = (earlier: Pending) =>
        overlap(entry.reach, earlier.reach) ||
        (isTurn(entry.operation) && (entry.step === earlier.key || isTurn(base.operation)));
      if (fallen.some(restsOn)) fallen.push(entry);
    }
    return fallen.slice(1);
  }

  /** Edits taken over from an earlier tab were on screen, so they must not make this tab's edits stale. */
  noteSeen(edits: readonly { key: string; revision: number; by_job: boolean }[]): void {
    const entries = this.entries.value;
    for (const edit of edits) {
      if (!edit.by_job && !entries.some((entry) => entry.key === edit.key)) continue;
      for (const entry of entries) {
        if (entry.client === this.client && entry.revision === edit.revision - 1)
          entry.revision = edit.revision;
      }
    }
  }

  /** Undefined for a step further back than the server has named. */
  private nextStep(route: string, { undo_step, redo_step }: Steps): StepName | undefined {
    const done: (StepName | undefined)[] = [undo_step ?? undefined];
    let undone: typeof done = [redo_step ?? undefined];
    for (const { operation, key, isStep } of this.entries.value) {
      if (operation.route === "undo") undone.push(done.pop());
      else if (operation.route === "redo") done.push(undone.pop());
      else if (isStep) {
        done.push(key);
        undone = [];
      }
    }
    return (route === "undo" ? done : undone).at(-1);
  }

  private store(entry: Pending<Operation, Place>): void {
    try {
      this.storage.setItem(this.prefix + entry.key, JSON.stringify(entry));
    } catch {
      this.unstored.add(entry.key);
    }
  }
}
