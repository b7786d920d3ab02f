import { api } from "../../api/client";
import type { Alignment, Changes, Snapshot } from "../../api/types";
import { isActive } from "../../jobs/JobStatus";
import type { Pending } from "../../saving/outbox";
import { SaveQueue, TIMEOUT_MS } from "../../saving/queue";
import { clamp } from "../../ui/sorted";
import type { Marks } from "../marks/marks";
import type { Place } from "../model/links";
import type { Operation } from "../model/operations";
import type { Store } from "./store";

const POLL_MS = { youngJob: 50, job: 400, idle: 1500, hidden: 20_000 };
// A job's result is late by about this share of the job's own time.
const LATENESS = 0.25;

function describe(operation: Operation): string {
  if (operation.route === "edits") return operation.kind;
  if (operation.route === "marks")
    return operation.mark.text ? `comment “${operation.mark.text}”` : operation.mark.kind;
  if (operation.route !== "sentence-edits") return operation.route;
  return operation.texts ? `text “${operation.texts.join(" | ")}”` : `${operation.action} a sentence`;
}

/** Takes the editor's writes to the server, and follows the server's changes. */
export class Connection {
  readonly queue: SaveQueue<Operation, Place>;
  private readonly path: string;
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
    this.queue = new SaveQueue(store.outbox, {
      steps: () => store.alignment.value,
      send: (entry, fields, timeout) => this.send(entry, fields, timeout),
      drop: (entries) => store.drop(entries),
      refresh: () => this.reloadAlignment(),
      describe,
      // A viewer's mark is refused outright, and no edit of theirs waits behind it.
      isForbiddenForGood: ({ route }) => route === "marks",
    });
  }

  open(): void {
    this.queue.open();
    const refresh = () => document.hidden || this.queue.watch(() => this.reloadAlignment());
    document.addEventListener("visibilitychange", refresh, { signal: this.queue.closed });
    this.schedule();
  }

  close(): void {
    this.queue.close();
    clearTimeout(this.timer);
  }

  async poll(): Promise<void> {
    if (this.polling || this.queue.closed.aborted) return;
    this.polling = true;
    await this.queue.watch(async () => {
      const query = { since: this.store.revision.value };
      await this.take(
        await api.get<Changes>(`${this.path}/changes/`, query, AbortSignal.timeout(TIMEOUT_MS)),
      );
    });
    this.polling = false;
    this.schedule();
  }

  /** Fetches the alignment's own fields again, such as the user's rights. */
  async reloadAlignment(): Promise<void> {
    this.store.takeAlignment(await api.get<Alignment>(`${this.path}/`));
    await this.poll();
  }

  private schedule(): void {
    const { queue } = this;
    clearTimeout(this.timer);
    if (queue.closed.aborted) return;
    let wait = document.hidden ? POLL_MS.hidden : POLL_MS.idle;
    const job = this.store.alignment.value.jobs.findLast(isActive);
    if (job && !document.hidden && !queue.trouble.value) {
      if (job.id > this.newestJob.id) this.newestJob = { id: job.id, seenAt: performance.now() };
      const age = job.id === this.newestJob.id ? performance.now() - this.newestJob.seenAt : Infinity;
      wait = clamp(age * LATENESS, POLL_MS.youngJob, POLL_MS.job);
    }
    // The answer to an edit under way will bring the same news.
    this.timer = window.setTimeout(
      () => (queue.sending && !queue.trouble.value ? this.schedule() : this.poll()),
      wait,
    );
  }

  private async send(
    { key, operation }: Pending<Operation>,
    fields: object,
    timeout: AbortSignal,
  ): Promise<void> {
    if (operation.route === "marks") {
      await this.marks.send(operation, timeout);
      return this.store.receive(null, [key]);
    }
    const body = {
      ...operation,
      route: undefined,
      preview: undefined,
      ...fields,
      since: this.store.revision.value,
    };
    await this.take(await api.post<Changes>(`${this.path}/${operation.route}/`, body, timeout), [key]);
    this.schedule();
  }

  private async take(changes: Changes, settled: string[] = []): Promise<void> {
    const becameReady = changes.ready && !this.store.rows.value.length;
    if (!this.queue.closed.aborted && (changes.reload || becameReady)) {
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
}
