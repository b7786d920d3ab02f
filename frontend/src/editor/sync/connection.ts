import { batch, effect, signal } from "@preact/signals";
import { api, ApiError, messageOf } from "../../api/client";
import type { Alignment, Changes, Snapshot } from "../../api/types";
import { isActive } from "../../jobs/JobStatus";
import { clamp } from "../../ui/sorted";
import type { Marks } from "../marks/marks";
import type { Pending } from "./outbox";
import type { Store } from "./store";

const POLL_MS = { youngJob: 50, job: 400, idle: 1500, hidden: 20_000 };
// A job's result is late by about this share of the job's own time.
const LATENESS = 0.25;
const RETRY_MS = 1000;
// A request that hangs would hold up every edit behind it.
const TIMEOUT_MS = 60_000;
/** Sending these again cannot help. Anything else, such as a lapsed sign-in or a bitext in the bin, is kept and retried. */
const FINAL_STATUSES = [400, 409, 413, 422];

export interface Rejected extends Pending {
  reason: string;
}

function isFinal(error: unknown, { operation }: Pending): error is ApiError {
  if (!(error instanceof ApiError)) return false;
  // A viewer's mark is refused outright, and no edit of theirs waits behind it.
  return FINAL_STATUSES.includes(error.status) || (error.status === 403 && operation.route === "marks");
}

/** Sends the pending edits in order, and follows the server's changes. */
export class Connection {
  /** Why the last request failed, until one succeeds. */
  readonly trouble = signal<ApiError | null>(null);
  readonly rejected = signal<readonly Rejected[]>([]);
  private readonly path: string;
  private readonly closing = new AbortController();
  private sending = false;
  private polling = false;
  private reloading: Promise<void> | null = null;
  private timer: number | undefined;
  private newestJob = { id: 0, seenAt: 0 };

  constructor(
    private readonly store: Store,
    private readonly marks: Marks,
    private readonly onSnapshot: (snapshot: Snapshot) => void,
  ) {
    this.path = `/alignments/${store.alignment.value.id}`;
  }

  open(): void {
    const { signal: closed } = this.closing;
    const stop = effect(() => {
      // After the frame that shows the edit, which the request would otherwise compete with.
      if (this.store.outbox.entries.value.length) setTimeout(() => void this.send());
    });
    closed.addEventListener("abort", stop);
    document.addEventListener("visibilitychange", () => document.hidden || this.refresh(), {
      signal: closed,
    });
    const warn = (event: Event) => this.store.outbox.isDurable || event.preventDefault();
    addEventListener("beforeunload", warn, { signal: closed });
    this.schedule();
  }

  close(): void {
    this.closing.abort();
    clearTimeout(this.timer);
  }

  /** Resolves once nothing is pending, and rejects if the server cannot take it now. */
  whenSaved(): Promise<void> {
    return new Promise((resolve, reject) => {
      const stop = effect(() => {
        if (!this.store.outbox.entries.value.length) resolve();
        else if (this.trouble.value)
          reject(new Error(`Your edits are not saved yet. ${this.trouble.value.message}`));
        else return;
        queueMicrotask(() => stop());
      });
    });
  }

  async poll(): Promise<void> {
    if (this.polling || this.closing.signal.aborted) return;
    this.polling = true;
    try {
      const query = { since: this.store.revision.value };
      await this.take(
        await api.get<Changes>(`${this.path}/changes/`, query, AbortSignal.timeout(TIMEOUT_MS)),
      );
      if (!this.store.outbox.entries.value.length) this.trouble.value = null;
    } catch (error) {
      this.fail(error);
    }
    this.polling = false;
    this.schedule();
  }

  /** Fetches the alignment's own fields again, such as the user's rights. */
  async reloadAlignment(): Promise<void> {
    this.store.takeAlignment(await api.get<Alignment>(`${this.path}/`));
    await this.poll();
  }

  /** For when the user's rights may have changed. */
  private refresh(): Promise<void> {
    return this.reloadAlignment().catch((error) => this.fail(error));
  }

  /** Gives up the pending edits, at the user's word. */
  discardPending(): void {
    this.store.receive(
      null,
      this.store.outbox.entries.value.map((entry) => entry.key),
    );
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (this.closing.signal.aborted) return;
    let wait = document.hidden ? POLL_MS.hidden : POLL_MS.idle;
    const job = this.store.alignment.value.jobs.findLast(isActive);
    if (job && !document.hidden && !this.trouble.value) {
      if (job.id > this.newestJob.id) this.newestJob = { id: job.id, seenAt: performance.now() };
      const age = job.id === this.newestJob.id ? performance.now() - this.newestJob.seenAt : Infinity;
      wait = clamp(age * LATENESS, POLL_MS.youngJob, POLL_MS.job);
    }
    // The answer to an edit under way will bring the same news.
    this.timer = window.setTimeout(
      () => (this.sending && !this.trouble.value ? this.schedule() : this.poll()),
      wait,
    );
  }

  /** Goes on after the page is left, until all is saved or the server fails. */
  private async send(): Promise<void> {
    if (this.sending) return;
    this.sending = true;
    for (let entry; (entry = this.store.outbox.entries.value[0]);) {
      try {
        await this.deliver(entry);
        this.trouble.value = null;
        this.schedule();
      } catch (error) {
        this.fail(error);
        if (this.closing.signal.aborted) break;
        if (error instanceof ApiError && error.status === 403) await this.refresh();
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
    this.sending = false;
  }

  private async deliver(entry: Pending): Promise<void> {
    const { key, client, revision, operation } = entry;
    const { can_undo, can_redo } = this.store.alignment.value;
    // A key pressed once too often loses nothing, so it deserves no alarm.
    if ((operation.route === "undo" && !can_undo) || (operation.route === "redo" && !can_redo))
      return this.store.receive(null, [key]);
    const since = this.store.revision.value;
    const body = { ...operation, route: undefined, preview: undefined, key, client, revision, since };
    const timeout = AbortSignal.timeout(TIMEOUT_MS);
    let changes: Changes;
    try {
      if (operation.route === "marks") {
        await this.marks.send(operation, timeout);
        return this.store.receive(null, [key]);
      }
      changes = await api.post<Changes>(`${this.path}/${operation.route}/`, body, timeout);
    } catch (error) {
      if (!isFinal(error, entry)) throw error;
      // Once the page is left nobody would see the reason, so the edit waits for the next visit.
      if (this.closing.signal.aborted) throw error;
      batch(() => {
        this.rejected.value = [...this.rejected.value, { ...entry, reason: error.message }];
        this.store.takeRefusal(entry);
      });
      return this.refresh();
    }
    await this.take(changes, [key]);
  }

  private async take(changes: Changes, settled: string[] = []): Promise<void> {
    const becameReady = changes.ready && !this.store.rows.value.length;
    if (!this.closing.signal.aborted && (changes.reload || becameReady)) {
      // A reload under way may have been asked for before this answer's revision.
      do await this.reloadLinks();
      while (this.store.revision.value < changes.revision);
    }
    this.store.receive(changes, settled);
  }

  private reloadLinks(): Promise<void> {
    this.reloading ??= api
      .get<Snapshot>(`${this.path}/links/`, { order: "any" })
      .then(this.onSnapshot)
      .finally(() => (this.reloading = null));
    return this.reloading;
  }

  private fail(error: unknown): void {
    const timedOut = error instanceof DOMException;
    this.trouble.value =
      error instanceof ApiError
        ? error
        : new ApiError(timedOut ? "The server does not answer." : messageOf(error), 0);
  }
}
