import { computed, signal } from "@preact/signals";
import type { Link } from "../../api/types";
import type { Part } from "../extension";
import type { Cursor } from "../list/cursor";
import type { Marks } from "../marks/marks";
import { SIDES } from "../model/links";
import { progressOf } from "../model/progress";
import { countWhile } from "../../ui/sorted";
import type { Store } from "../sync/store";
import { isFiltering, NO_FILTER, testFor } from "./filter";
import { isOutOfOrder } from "./judging";
import type { Search } from "./search";

/** Which links are the user's work, and which of them the list shows. */
export class Scope {
  readonly parts = signal<readonly Part[] | null>(null);
  readonly filter = signal(NO_FILTER);
  /** The rows on screen. */
  readonly inSight = signal({ first: 0, last: 0 });

  readonly work = computed(() =>
    this.parts.value ? this.store.rows.value.filter((link) => this.covers(link)) : this.store.rows.value,
  );
  readonly progress = computed(() => {
    const work = this.work.value;
    return this.parts.value ? progressOf(work) : this.store.bitext.table.progress;
  });

  /** The rows that pass the filter, or null without one. */
  readonly passing = computed(() => {
    if (!isFiltering(this.filter.value)) return null;
    const passes = testFor(this.filter.value, {
      isMarked: (link, kind) => this.marks.on(link).some((mark) => mark.kind === kind),
      isFound: (link) => this.search.placeIn(link) !== undefined,
      isOutOfOrder: (row) => isOutOfOrder(this.store.bitext, row),
    });
    const rows: number[] = [];
    this.store.rows.value.forEach((link, row) => passes(link, row) && rows.push(row));
    return rows;
  });

  /** The cursor's link is always shown, so that an edit never takes it from under the user's hands. */
  readonly shown = computed(() => {
    const all = this.store.rows.value;
    const passing = this.passing.value;
    if (!passing) return { links: all, rows: null };
    const own = this.cursor.row.value;
    const slot = countWhile(passing, (row) => row < own);
    const rows = passing[slot] === own ? passing : passing.toSpliced(slot, 0, own);
    return { links: rows.map((row) => all[row]!), rows };
  });

  constructor(
    private readonly store: Store,
    private readonly cursor: Cursor,
    private readonly marks: Marks,
    private readonly search: Search,
  ) {}

  covers(link: Link): boolean {
    const touches = (part: Part) =>
      SIDES.some(
        (side) => part[side] && link[side].some((key) => part[side]![0] <= key && key <= part[side]![1]),
      );
    return this.parts.value?.some(touches) ?? true;
  }

  /** The shown link that lies so many rows from the cursor, or the last one that way. */
  beside(rows: number): Link | undefined {
    const { links } = this.shown.value;
    const at = links.indexOf(this.cursor.link.value);
    const to = Math.max(0, Math.min(links.length - 1, at + rows));
    return to === at ? undefined : links[to];
  }

  /** The next shown link that passes the test, going round the end if `wrap`. */
  seek(direction: -1 | 1, passes: (link: Link) => boolean, wrap = true): Link | undefined {
    const { links } = this.shown.value;
    const from = links.indexOf(this.cursor.link.value);
    for (let step = 1; step <= links.length; step++) {
      const at = from + step * direction;
      const link = links[wrap ? (at + links.length) % links.length : at];
      if (!link || passes(link)) return link;
    }
  }
}
