import { batch, computed, signal } from "@preact/signals";
import { api } from "../../api/client";
import { isActive } from "../../jobs/JobStatus";
import { isTurn, Outbox, type Pending } from "../../saving/outbox";
import { SaveQueue } from "../../saving/queue";
import type { Caption, Changes } from "../types";

export type Edit = Pick<Caption, "position"> & Partial<Pick<Caption, "start" | "end" | "pinned" | "text">>;
type Operation = { route: "edits" | "undo" | "redo" | "retime" } & Partial<Edit>;

const POLL_MS = { busy: 300, idle: 4000 };

function describe({ route, position, text }: Operation): string {
  if (position === undefined) return route;
  return `caption ${position + 1}${text ? `, “${text}”` : ""}`;
}

/** A track as the server has it, with the edits on their way laid over it. */
export class TrackStore {
  readonly path: string;
  readonly stored = signal<Changes | null>(null);
  readonly queue: SaveQueue<Operation, number>;
  readonly captions = computed(() => {
    const captions = [...(this.stored.value?.captions ?? [])];
    for (const { operation } of this.queue.outbox.entries.value) {
      const { position, start, end, pinned, text } = operation;
      const old = captions[position ?? -1];
      if (!old) continue;
      const times = { start: start ?? old.start, end: end ?? old.end };
      captions[old.position] = { ...old, ...times, pinned: pinned ?? old.pinned, text: text ?? old.text };
    }
    return captions;
  });

  /** Told of a caption that undo or redo changed, which may be out of view. */
  onRestored?: (position: number) => void;

  private timer?: ReturnType<typeof setTimeout>;

  constructor(id: number, storageKey: string) {
    this.path = `/caption-tracks/${id}`;
    adoptOlderQueue(storageKey);
    const outbox = new Outbox<Operation, number>(localStorage, `${storageKey}.`);
    this.queue = new SaveQueue(outbox, {
      steps: () => this.stored.value!,
      send: (entry, fields, timeout) => this.send(entry, fields, timeout),
      drop: (entries) => outbox.remove(new Set(entries.map(({ key }) => key))),
      refresh: () => this.poll(),
      describe,
    });
    void this.poll();
  }

  get isSaved(): boolean {
    return !this.queue.outbox.entries.value.length;
  }

  close(): void {
    this.queue.close();
    clearTimeout(this.timer);
  }

  write(route: Operation["route"], edit?: Edit): void {
    const stored = this.stored.value!;
    this.queue.outbox.add(
      { route, ...edit },
      { ...stored, revision: stored.track.revision },
      {
        place: edit?.position ?? null,
        reach: edit && [["captions", edit.position, edit.position]],
        isStep: !!edit,
      },
    );
  }

  async poll(): Promise<void> {
    clearTimeout(this.timer);
    await this.queue.watch(async () => {
      const since = this.stored.peek()?.track.revision;
      const changes = await api.get<Changes>(`${this.path}/captions/`, { since });
      const isFirst = !this.stored.value;
      this.take(changes);
      if (isFirst) this.queue.open();
    });
    this.schedule();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    const pause = isActive(this.stored.value?.track.job) ? POLL_MS.busy : POLL_MS.idle;
    if (!this.queue.closed.aborted) this.timer = setTimeout(() => void this.poll(), pause);
  }

  private async send(
    { key, operation }: Pending<Operation>,
    fields: object,
    timeout: AbortSignal,
  ): Promise<void> {
    const { route, ...edit } = operation;
    const changes = await api.post<Changes>(`${this.path}/${route}/`, { ...edit, ...fields }, timeout);
    batch(() => {
      this.take(changes);
      this.queue.outbox.remove(new Set([key]));
    });
    if (isTurn(operation) && changes.captions.length === 1) this.onRestored?.(changes.captions[0]!.position);
    this.schedule();
  }

  private take(changes: Changes): void {
    const old = this.stored.value;
    if (old && changes.track.revision < old.track.revision) return;
    const captions = [...(old?.captions ?? [])];
    for (const caption of changes.captions) captions[caption.position] = caption;
    this.stored.value = { ...changes, captions };
  }
}

/** Version 0.1.0 kept a tab's unsent edits in one entry of its session's storage. */
function adoptOlderQueue(storageKey: string): void {
  type Older = { route: string; body: Pick<Pending, "key" | "client" | "revision"> };
  (JSON.parse(sessionStorage.getItem(storageKey) ?? "[]") as Older[]).forEach(({ route, body }, order) => {
    const { key, client, revision, ...edit } = body;
    const entry: Pending = { key, client, revision, order, operation: { route, ...edit }, place: null };
    localStorage.setItem(`${storageKey}.${key}`, JSON.stringify(entry));
  });
  sessionStorage.removeItem(storageKey);
}
