import { batch, effect, signal } from "@preact/signals";
import { ApiError, messageOf } from "../api/client";
import type { Steps } from "../api/types";
import { isTurn, type Outbox, type Pending, type Write } from "./outbox";

const RETRY_MS = 1000;
// A request that hangs would hold up every write behind it.
export const TIMEOUT_MS = 60_000;
/** Sending these again cannot help. Anything else, such as a lapsed sign-in or a bitext in the bin, is kept and retried. */
const FINAL_STATUSES = [400, 409, 413, 422];

/** The page whose writes are queued. */
export interface Writer<Operation extends Write, Place> {
  /** As the server last gave them. */
  steps(): Steps;
  /** Posts the operation with the common `fields`. It then shows the answer and takes the entry out. */
  send(entry: Pending<Operation, Place>, fields: object, timeout: AbortSignal): Promise<void>;
  /** Takes entries that will never be stored out of the outbox, and off the screen. */
  drop(entries: readonly Pending<Operation, Place>[]): void;
  /** Fetches the server's state again, and the user's rights. */
  refresh(): Promise<void>;
  /** What the user would call it. Typed text is quoted whole, so that it can be copied. */
  describe(operation: Operation): string;
  /** Whether a 403 is the last word on it. */
  isForbiddenForGood?(operation: Operation): boolean;
}

export interface Rejected<Place> {
  what: string;
  reason: string;
  place: Place | null;
  /** The writes that were queued on top of it, and went with it. */
  alsoDropped: string[];
}

/** Sends an outbox's writes in order. None leaves it unless the server stored it or the user is told why not. */
export class SaveQueue<Operation extends Write = Write, Place = unknown> {
  /** Why the last request failed, until one succeeds. */
  readonly trouble = signal<ApiError | null>(null);
  readonly rejected = signal<readonly Rejected<Place>[]>([]);
  sending = false;
  private readonly closing = new AbortController();

  constructor(
    readonly outbox: Outbox<Operation, Place>,
    private readonly writer: Writer<Operation, Place>,
  ) {}

  get closed(): AbortSignal {
    return this.closing.signal;
  }

  /** Call it once the server's state is known. */
  open(): void {
    const stop = effect(() => {
      // After the frame that shows the edit, which the request would otherwise compete with.
      if (this.outbox.entries.value.length) setTimeout(() => void this.sendAll());
    });
    if (this.closed.aborted) return stop();
    this.closed.addEventListener("abort", stop);
    const warn = (event: Event) => this.outbox.isDurable || event.preventDefault();
    addEventListener("beforeunload", warn, { signal: this.closed });
  }

  close(): void {
    this.closing.abort();
  }

  /** Resolves once nothing is pending, and rejects if the server cannot take it now. */
  whenSaved(): Promise<void> {
    return new Promise((resolve, reject) => {
      const stop = effect(() => {
        if (!this.outbox.entries.value.length) resolve();
        else if (this.trouble.value)
          reject(new Error(`Your edits are not saved yet. ${this.trouble.value.message}`));
        else return;
        queueMicrotask(() => stop());
      });
    });
  }

  /** Runs a request that only reads, and keeps `trouble` true to its outcome. */
  async watch(reading: () => Promise<unknown>): Promise<void> {
    try {
      await reading();
      if (!this.outbox.entries.value.length) this.trouble.value = null;
    } catch (error) {
      this.fail(error);
    }
  }

  /** Gives up the pending writes, at the user's word. */
  discardPending(): void {
    this.writer.drop(this.outbox.entries.value);
  }

  /** Goes on after the page is left, until all is saved or the server fails. */
  private async sendAll(): Promise<void> {
    if (this.sending) return;
    this.sending = true;
    for (let entry; (entry = this.outbox.entries.value[0]);) {
      try {
        await this.deliver(entry);
        this.trouble.value = null;
      } catch (error) {
        this.fail(error);
        if (this.closed.aborted) break;
        if (error instanceof ApiError && error.status === 403) await this.watch(() => this.writer.refresh());
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
    this.sending = false;
  }

  private async deliver(entry: Pending<Operation, Place>): Promise<void> {
    const { key, client, revision, operation } = entry;
    const steps = this.writer.steps();
    const step = entry.step ?? (operation.route === "undo" ? steps.undo_step : steps.redo_step);
    // A key pressed once too often loses nothing, so it deserves no alarm.
    if (isTurn(operation) && !step) return this.writer.drop([entry]);
    const named = isTurn(operation) && (typeof step === "string" ? { step_key: step } : { step });
    try {
      await this.writer.send(entry, { key, client, revision, ...named }, AbortSignal.timeout(TIMEOUT_MS));
    } catch (error) {
      // Once the page is left nobody would see the reason, so the write waits for the next visit.
      if (!this.isFinal(error, operation) || this.closed.aborted) throw error;
      const resting = this.outbox.restingOn(entry);
      const [what, ...alsoDropped] = [entry, ...resting].map((one) => this.writer.describe(one.operation));
      batch(() => {
        const rejected = { what: what!, reason: error.message, place: entry.place, alsoDropped };
        this.rejected.value = [...this.rejected.value, rejected];
        this.writer.drop([entry, ...resting]);
      });
      await this.watch(() => this.writer.refresh());
    }
  }

  private isFinal(error: unknown, operation: Operation): error is ApiError {
    if (!(error instanceof ApiError)) return false;
    return error.status === 403
      ? !!this.writer.isForbiddenForGood?.(operation)
      : FINAL_STATUSES.includes(error.status);
  }

  private fail(error: unknown): void {
    const timedOut = error instanceof DOMException;
    this.trouble.value =
      error instanceof ApiError
        ? error
        : new ApiError(timedOut ? "The server does not answer." : messageOf(error), 0);
  }
}
