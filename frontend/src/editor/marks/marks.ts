import { computed, signal } from "@preact/signals";
import { api } from "../../api/client";
import type { Link, Mark } from "../../api/types";
import { type Place, placeId, placesOf } from "../model/links";
import type { MarkEdit } from "../model/operations";
import type { Store } from "../sync/store";

/** Bookmarks and comments. Each hangs on a sentence, and so follows it into whatever link holds it. */
export class Marks {
  private readonly stored = signal<readonly Mark[]>([]);
  /** The server's, with the pending edits on top. */
  readonly all = computed(() =>
    this.store.outbox.entries.value.reduce((marks, { operation, order }) => {
      if (operation.route !== "marks") return marks;
      const others = marks.filter((one) => !this.isOwn(one, operation.mark));
      const signature = { id: order, user: this.user, at: new Date(order).toISOString() };
      return operation.removes ? others : [...others, { ...operation.mark, ...signature }];
    }, this.stored.value),
  );
  private readonly bySentence = computed(() => {
    const marks = new Map<string, Mark[]>();
    for (const mark of this.all.value) {
      const id = placeId(this.placeOf(mark));
      marks.set(id, [...(marks.get(id) ?? []), mark]);
    }
    return marks;
  });
  private writes = 0;

  constructor(
    private readonly store: Store,
    private readonly user: string,
  ) {}

  private get path(): string {
    return `/alignments/${this.store.alignment.value.id}/marks/`;
  }

  /** Its sentence or, if that was merged away, the one that took it in. */
  placeOf({ side, sentence }: Mark): Place {
    const text = this.store.watched()[side];
    return {
      side,
      key: text.has(sentence) ? sentence : (text.keys[text.position(sentence) - 1] ?? sentence),
    };
  }

  on(link: Link): Mark[] {
    const marks = this.bySentence.value;
    return marks.size ? placesOf(link).flatMap((place) => marks.get(placeId(place)) ?? []) : [];
  }

  async refresh(): Promise<void> {
    const { writes } = this;
    const marks = await api.get<Mark[]>(this.path).catch(() => null);
    if (!marks) return;
    // The list may be older than an edit that was answered meanwhile.
    if (writes !== this.writes) return this.refresh();
    if (JSON.stringify(marks) !== JSON.stringify(this.stored.value)) this.stored.value = marks;
  }

  add(kind: Mark["kind"], place: Place, text = ""): void {
    const mark = { kind, side: place.side, sentence: place.key, text };
    this.store.submit({ route: "marks", removes: false, mark }, place);
  }

  remove(removed: Mark): void {
    const { kind, side, sentence, text } = removed;
    const mark = { kind, side, sentence, text };
    this.store.submit({ route: "marks", removes: true, mark }, this.placeOf(removed));
  }

  /** Sending an edit twice does no harm. */
  async send({ removes, mark }: MarkEdit, signal: AbortSignal): Promise<void> {
    const added: Mark[] = [];
    if (removes) {
      const standing = (await api.get<Mark[]>(this.path, {}, signal)).filter((one) => this.isOwn(one, mark));
      for (const { id } of standing) await api.delete(`${this.path}${id}/`);
    } else {
      added.push(await api.post<Mark>(this.path, mark, signal));
    }
    this.writes++;
    this.stored.value = [...this.stored.value.filter((one) => !this.isOwn(one, mark)), ...added];
  }

  private isOwn(one: Mark, { kind, side, sentence, text }: MarkEdit["mark"]): boolean {
    const isSame = one.kind === kind && one.side === side && one.sentence === sentence && one.text === text;
    return isSame && one.user === this.user;
  }
}
