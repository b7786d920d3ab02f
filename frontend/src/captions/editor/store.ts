import { batch, computed, signal } from "@preact/signals";
import { api, ApiError, messageOf } from "../../api/client";
import { randomKey } from "../../api/keys";
import { isActive } from "../../jobs/JobStatus";
import type { Caption, Changes } from "../types";

export type Edit = Pick<Caption, "position"> & Partial<Pick<Caption, "start" | "end" | "pinned" | "text">>;
type Route = "edits" | "undo" | "redo" | "retime";

interface Write {
  route: Route;
  body: { key: string; revision: number; client: string } & Partial<Edit>;
}

const POLL_MS = { busy: 300, idle: 4000 };
const RETRY_MS = 1500;

function isPassing(error: unknown): boolean {
  return error instanceof ApiError && (error.status === 0 || error.status >= 502);
}

/** A track as the server has it, with the edits on their way laid over it. These outlast a reload. */
export class TrackStore {
  readonly path: string;
  readonly stored = signal<Changes | null>(null);
  readonly waiting = signal<readonly Write[]>([]);
  readonly offline = signal(false);
  readonly problem = signal<string | undefined>(undefined);
  readonly captions = computed(() => {
    const captions = [...(this.stored.value?.captions ?? [])];
    for (const { position, start, end, pinned, text } of this.waiting.value.map((write) => write.body)) {
      const old = captions[position ?? -1];
      if (!old) continue;
      const times = { start: start ?? old.start, end: end ?? old.end };
      captions[old.position] = { ...old, ...times, pinned: pinned ?? old.pinned, text: text ?? old.text };
    }
    return captions;
  });

  /** Told of a caption that undo or redo changed, which may be out of view. */
  onRestored?: (position: number) => void;

  private readonly client = randomKey();
  private timer?: ReturnType<typeof setTimeout>;
  private sending = false;
  private closed = false;

  constructor(
    id: number,
    private readonly storage: Storage,
    private readonly storageKey: string,
  ) {
    this.path = `/caption-tracks/${id}`;
    this.waiting.value = JSON.parse(storage.getItem(storageKey) ?? "[]") as Write[];
    void this.poll();
    void this.send();
  }

  close(): void {
    this.closed = true;
    clearTimeout(this.timer);
  }

  write(route: Route, edit?: Edit): void {
    const revision = this.stored.value?.track.revision ?? 0;
    const body = { key: randomKey(), revision, client: this.client, ...edit };
    this.problem.value = undefined;
    this.keep([...this.waiting.value, { route, body }]);
    void this.send();
  }

  async poll(): Promise<void> {
    clearTimeout(this.timer);
    try {
      this.take(
        await api.get<Changes>(`${this.path}/captions/`, { since: this.stored.value?.track.revision }),
      );
    } catch (error) {
      if (isPassing(error)) this.offline.value = true;
      else this.problem.value = messageOf(error);
    }
    this.schedule();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    const pause = isActive(this.stored.value?.track.job) ? POLL_MS.busy : POLL_MS.idle;
    if (!this.closed) this.timer = setTimeout(() => void this.poll(), pause);
  }

  /** One at a time and in order. The key makes it safe to send one again. */
  private async send(): Promise<void> {
    if (this.sending) return;
    this.sending = true;
    for (let write; (write = this.waiting.value[0]);) {
      let answer: unknown;
      try {
        answer = await api.post(`${this.path}/${write.route}/`, write.body);
      } catch (error) {
        if (isPassing(error)) {
          this.offline.value = true;
          await new Promise((resume) => setTimeout(resume, RETRY_MS));
          if (this.closed) break;
          continue;
        }
        this.problem.value = messageOf(error);
        answer = error instanceof ApiError && error.status === 409 ? error.body : null;
      }
      batch(() => {
        // Before the first poll there is nothing that a list of changes could be laid over.
        if (answer && this.stored.value) this.take(answer as Changes);
        this.keep(this.waiting.value.slice(1));
      });
      const changed = (answer as Changes | null)?.captions;
      if (["undo", "redo"].includes(write.route) && changed?.length === 1)
        this.onRestored?.(changed[0]!.position);
    }
    this.sending = false;
    if (!this.closed) void this.poll();
  }

  private take(changes: Changes): void {
    const old = this.stored.value;
    this.offline.value = false;
    if (old && changes.track.revision < old.track.revision) return;
    const captions = [...(old?.captions ?? [])];
    for (const caption of changes.captions) captions[caption.position] = caption;
    this.stored.value = { ...changes, captions };
  }

  private keep(writes: readonly Write[]): void {
    this.waiting.value = writes;
    if (writes.length) this.storage.setItem(this.storageKey, JSON.stringify(writes));
    else this.storage.removeItem(this.storageKey);
  }
}
