import { batch, signal } from "@preact/signals";
import { api, ApiError, messageOf } from "../../api/client";
import type { Link } from "../../api/types";
import { randomKey } from "../../api/keys";
import type { Adjudication, Dispute } from "../types";

const RETRY_MS = 2000;

export function noteOf({ links }: Dispute): string {
  return links.find((link) => link.extra?.note)?.extra!.note ?? "";
}

/** One open adjudication. A decision shows at once, and the requests follow one by one. */
export class Desk {
  readonly state = signal<Adjudication | undefined>(undefined);
  readonly at = signal(0);
  readonly note = signal("");
  readonly error = signal<string | undefined>(undefined);
  readonly waiting = signal(0);
  readonly offline = signal(false);
  private readonly client = randomKey();
  private queue = Promise.resolve();

  constructor(private readonly path: string) {
    this.enqueue(async () => {
      this.state.value = await api.get<Adjudication>(path);
      this.goTo(this.nextOpen(-1) ?? 0);
    });
  }

  private get stretches(): Dispute[] {
    return this.state.peek()?.stretches ?? [];
  }

  /** Right even when a second key comes before the page is drawn again. */
  get stretch(): Dispute {
    return this.stretches[this.at.peek()]!;
  }

  goTo(at: number): void {
    const stretch = this.stretches[at];
    if (!stretch) return;
    batch(() => {
      this.at.value = at;
      this.note.value = noteOf(stretch);
    });
  }

  decide(links: Link[], { stay = false } = {}): void {
    const [at, note] = [this.at.value, this.note.value.trim()];
    const write = this.write();
    const sides = links.map(({ source, target }) => ({ source, target }));
    const shown = sides.map((link): Link => ({ ...link, confirmed: true, extra: { note } }));
    const state = this.state.value!;
    batch(() => {
      const stretches = state.stretches.with(at, { ...state.stretches[at]!, links: shown, decided: true });
      this.state.value = { ...state, stretches, can_undo: true };
      this.error.value = undefined;
      if (!stay) this.goTo(this.nextOpen(at) ?? at);
    });
    this.enqueue(() => api.post(`${this.path}decisions/`, { ...write, links: sides, note }), at, note);
  }

  /** Goes to the stretch that the undone step had changed. */
  undo(): void {
    const write = this.write();
    const spelled = (one?: Dispute) =>
      one &&
      JSON.stringify([one.decided, noteOf(one), one.links.map((link) => [link.source, link.target]).sort()]);
    this.error.value = undefined;
    this.enqueue(async () => {
      const after = await api.post<Adjudication>(`${this.path}undo/`, write);
      const changed = after.stretches.findIndex((one, at) => spelled(one) !== spelled(this.stretches[at]));
      this.show(after, changed < 0 ? this.at.peek() : changed);
    });
  }

  finish(onDone: () => void): void {
    this.enqueue(async () => {
      if (!this.error.peek()) await api.post(`${this.path}finish/`).then(onDone);
    });
  }

  /** For leaving the page, which must not overtake a decision. */
  afterSaving(action: () => void): void {
    void this.queue.then(action);
  }

  private write() {
    return { key: randomKey(), client: this.client, revision: this.state.value!.revision };
  }

  private nextOpen(from: number): number | undefined {
    const later = this.stretches.findIndex(({ decided }, at) => at > from && !decided);
    const found = later < 0 ? this.stretches.findIndex(({ decided }) => !decided) : later;
    return found < 0 ? undefined : found;
  }

  private show(state: Adjudication, at: number): void {
    batch(() => {
      this.state.value = state;
      this.goTo(Math.min(at, state.stretches.length - 1));
    });
  }

  /** After a refusal, the page shows the server's state at stretch `at`, and gives the note back. */
  private enqueue(request: () => Promise<unknown>, at?: number, note = ""): void {
    this.waiting.value++;
    this.queue = this.queue.then(async () => {
      try {
        await this.persistently(request);
      } catch (failure) {
        this.error.value = messageOf(failure);
        const fresh = await api.get<Adjudication>(this.path).catch(() => undefined);
        if (fresh) this.show(fresh, at ?? this.at.peek());
        if (note) this.note.value = note;
      }
      this.waiting.value--;
    });
  }

  private async persistently(request: () => Promise<unknown>): Promise<void> {
    for (;;) {
      try {
        await request();
        this.offline.value = false;
        return;
      } catch (failure) {
        this.offline.value = failure instanceof ApiError && [0, 401, 502, 503, 504].includes(failure.status);
        if (!this.offline.value) throw failure;
        await new Promise((resume) => setTimeout(resume, RETRY_MS));
      }
    }
  }
}
