import { computed, signal } from "@preact/signals";
import { api } from "../../api/client";
import type { Link, Mark } from "../../api/types";
import { type Place, placeId, placesOf } from "../model/links";
import type { Store } from "../sync/store";

/** Bookmarks and comments. Each hangs on a sentence, and so follows it into whatever link holds it. */
export class Marks {
  readonly all = signal<readonly Mark[]>([]);
  private readonly bySentence = computed(() => {
    const marks = new Map<string, Mark[]>();
    for (const mark of this.all.value) {
      const id = placeId(this.placeOf(mark));
      marks.set(id, [...(marks.get(id) ?? []), mark]);
    }
    return marks;
  });
  private writes = 0;

  constructor(private readonly store: Store) {}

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
    const isNews =
      marks && writes === this.writes && JSON.stringify(marks) !== JSON.stringify(this.all.value);
    if (isNews) this.all.value = marks;
  }

  async add(kind: Mark["kind"], { side, key }: Place, text = ""): Promise<void> {
    const mark = await api.post<Mark>(this.path, { kind, side, sentence: key, text });
    this.writes++;
    this.all.value = [...this.all.value.filter(({ id }) => id !== mark.id), mark];
  }

  async remove(mark: Mark): Promise<void> {
    await api.delete(`${this.path}${mark.id}/`);
    this.writes++;
    this.all.value = this.all.value.filter(({ id }) => id !== mark.id);
  }
}
