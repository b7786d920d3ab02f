import { computed, signal } from "@preact/signals";
import { api } from "../../api/client";
import type { Aside, Link, Side } from "../../api/types";
import type { EditorCore } from "../core";
import { type Place, SIDES } from "../model/links";
import { restoreAside } from "../model/sentence-edits";
import { countWhile } from "../../ui/sorted";
import { preferences } from "../preferences";
import type { Store } from "../sync/store";

export function bringBack(editor: EditorCore, side: Side, aside: Aside): void {
  editor.correct(restoreAside(side, aside));
  editor.cursor.put({ side, key: aside.key });
}

/** What cleaning set aside: descriptions, speakers, songs and credits. */
export class Asides {
  private readonly all = signal<Record<Side, readonly Aside[]>>({ source: [], target: [] });
  private readonly loads = signal(0);
  /** Changes whenever the shown asides do. */
  readonly version = computed(() => (preferences.showAsides.value ? this.loads.value : -1));

  constructor(private readonly store: Store) {
    // Undoing the return of an aside makes it one again.
    store.listeners.add((edits) => {
      if (
        edits.some(({ kind, change }) => kind === "restore" || change.sentences.some(({ after }) => !after))
      )
        void this.load();
    });
  }

  async load(): Promise<void> {
    const fetch = (side: Side) =>
      api
        .get<Aside[]>(`/documents/${this.store.alignment.value[side].id}/asides/`)
        .catch(() => this.all.value[side]);
    const [source, target] = await Promise.all([fetch("source"), fetch("target")]);
    this.all.value = { source, target };
    this.loads.value++;
  }

  keys(side: Side): number[] {
    return this.all.value[side].map(({ key }) => key);
  }

  count(side: Side): number {
    const text = this.store.watched()[side];
    return this.all.value[side].filter(({ key }) => !text.has(key)).length;
  }

  /** Those just before a sentence or, if `trailing`, those after it where it is the last. */
  beside({ side, key }: Place, trailing = false): Aside[] {
    const text = this.store.bitext[side];
    if (trailing && text.keys.at(-1) !== key) return [];
    const [low, high] = trailing ? [key, Infinity] : [text.keys[text.position(key) - 1] ?? -Infinity, key];
    const all = this.all.peek()[side];
    return all.slice(
      countWhile(all, (aside) => aside.key <= low),
      countWhile(all, (aside) => aside.key < high),
    );
  }

  /** The first that is shown in a link's row, looking at one side before the other. */
  firstIn(link: Link, preferred: Side): { side: Side; aside: Aside } | undefined {
    for (const side of preferred === "source" ? SIDES : SIDES.toReversed()) {
      const [aside] = link[side].flatMap((key) => [
        ...this.beside({ side, key }),
        ...this.beside({ side, key }, true),
      ]);
      if (aside) return { side, aside };
    }
  }
}
