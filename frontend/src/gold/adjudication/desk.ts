import { batch, computed, signal } from "@preact/signals";
import { api, messageOf } from "../../api/client";
import type { Link, Steps } from "../../api/types";
import { Outbox, type Pending } from "../../saving/outbox";
import { SaveQueue } from "../../saving/queue";
import type { Adjudication, Dispute } from "../types";

type Operation = { route: "decisions"; links: Link[]; note: string } | { route: "undo" };

export function noteOf({ links }: Dispute): string {
  return links.find((link) => link.extra?.note)?.extra!.note ?? "";
}

function describe(operation: Operation): string {
  if (operation.route === "undo") return "undo";
  return operation.note ? `a decision, with the note “${operation.note}”` : "a decision";
}

function withDecision(state: Adjudication, links: Link[]): Adjudication {
  const side = links[0]!.source.length ? "source" : "target";
  const holdsIt = ({ links: own }: Dispute) => own.some((link) => link[side].includes(links[0]![side][0]!));
  const stretches = state.stretches.map((one) => (holdsIt(one) ? { ...one, links, decided: true } : one));
  return { ...state, stretches };
}

function spelled(one?: Dispute): string | undefined {
  return (
    one &&
    JSON.stringify([one.decided, noteOf(one), one.links.map((link) => [link.source, link.target]).sort()])
  );
}

/** One open adjudication. A decision shows at once, and is saved through the queue. */
export class Desk {
  readonly queue: SaveQueue<Operation, number>;
  private readonly stored = signal<Adjudication | undefined>(undefined);
  readonly state = computed(() =>
    this.queue.outbox.entries.value.reduce((state, { operation }) => {
      if (!state || operation.route === "undo") return state;
      const { links, note } = operation;
      return withDecision(
        state,
        links.map((link) => ({ ...link, confirmed: true, extra: { note } })),
      );
    }, this.stored.value),
  );
  readonly at = signal(0);
  readonly note = signal("");
  readonly error = signal<string | undefined>(undefined);

  /** `state` is the server's. Its gold's id names the queue, so a new gold takes no older one's decisions. */
  constructor(
    private readonly path: string,
    state: Adjudication,
    storageKey: string,
  ) {
    const outbox = new Outbox<Operation, number>(localStorage, `${storageKey}.${state.id}.`);
    this.queue = new SaveQueue(outbox, {
      steps: () => this.stored.value!,
      send: (entry, fields, timeout) => this.send(entry, fields, timeout),
      drop: (entries) => outbox.remove(new Set(entries.map(({ key }) => key))),
      refresh: async () => this.show(await api.get<Adjudication>(path), this.at.peek()),
      describe,
    });
    this.stored.value = state;
    this.goTo(this.nextOpen(-1) ?? 0);
    this.queue.open();
  }

  private get stretches(): Dispute[] {
    return this.state.peek()!.stretches;
  }

  /** Right even when a second key comes before the page is drawn again. */
  get stretch(): Dispute {
    return this.stretches[this.at.peek()]!;
  }

  get canUndo(): boolean {
    return this.queue.outbox.mayTurn("undo", this.stored.value!);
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
    const at = this.at.value;
    const sides = links.map(({ source, target }) => ({ source, target }));
    batch(() => {
      this.queue.outbox.add(
        { route: "decisions", links: sides, note: this.note.value.trim() },
        this.stored.value!,
        {
          place: at,
          reach: [["stretches", at, at]],
          isStep: true,
        },
      );
      this.error.value = undefined;
      if (!stay) this.goTo(this.nextOpen(at) ?? at);
    });
  }

  undo(): void {
    this.queue.outbox.add({ route: "undo" }, this.stored.value!, { place: null });
  }

  finish(onDone: () => void): void {
    const refusals = this.queue.rejected.peek().length;
    this.afterSaving(async () => {
      if (this.queue.rejected.peek().length <= refusals) await api.post(`${this.path}finish/`).then(onDone);
    });
  }

  /** For what must not overtake a decision. */
  afterSaving(action: () => unknown): void {
    this.queue
      .whenSaved()
      .then(action)
      .catch((failure: unknown) => (this.error.value = messageOf(failure)));
  }

  /** An undo goes to the stretch that the undone step had changed. */
  private async send(
    { key, operation }: Pending<Operation>,
    fields: object,
    timeout: AbortSignal,
  ): Promise<void> {
    const { route, ...decision } = operation;
    const answer = await api.post<unknown>(`${this.path}${route}/`, { ...decision, ...fields }, timeout);
    const before = this.stored.value!;
    batch(() => {
      this.queue.outbox.remove(new Set([key]));
      if (route === "decisions") {
        const { links, ...steps } = answer as Steps & { links: Link[] };
        this.stored.value = { ...withDecision(before, links), ...steps };
      } else {
        const after = answer as Adjudication;
        const changed = after.stretches.findIndex(
          (one, at) => spelled(one) !== spelled(before.stretches[at]),
        );
        this.show(after, changed < 0 ? this.at.peek() : changed);
      }
    });
  }

  private nextOpen(from: number): number | undefined {
    const later = this.stretches.findIndex(({ decided }, at) => at > from && !decided);
    const found = later < 0 ? this.stretches.findIndex(({ decided }) => !decided) : later;
    return found < 0 ? undefined : found;
  }

  private show(state: Adjudication, at: number): void {
    batch(() => {
      this.stored.value = state;
      this.goTo(Math.min(at, state.stretches.length - 1));
    });
  }
}
