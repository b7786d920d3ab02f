import { computed, signal } from "@preact/signals";
import type { Link, Side } from "../../api/types";
import type { Span } from "../list/marked";
import { type Place, SIDES } from "../model/links";
import type { Store } from "../sync/store";

/** Matches the text as typed, in any case, and with any kind of apostrophe, quotation mark or space. */
export function patternFor(query: string): RegExp | null {
  if (!query.trim()) return null;
  const source = query
    .normalize()
    .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
    .replace(/['‘’]/g, "['‘’]")
    .replace(/["“”„«»]/g, '["“”„«»]')
    .replace(/\s+/g, "\\s+");
  return new RegExp(source, "giu");
}

export class Search {
  readonly query = signal("");
  readonly side = signal<Side | "both">("both");
  private readonly pattern = computed(() => patternFor(this.query.value));

  /** The keys of the matching sentences on each side. */
  readonly found = computed(() => {
    const found = { source: new Set<number>(), target: new Set<number>() };
    const pattern = this.pattern.value;
    if (!pattern) return found;
    const bitext = this.store.watched();
    for (const side of SIDES.filter((one) => this.searches(one))) {
      for (const key of bitext[side].keys) {
        if ((bitext[side].get(key)?.text ?? "").search(pattern) >= 0) found[side].add(key);
      }
    }
    return found;
  });

  constructor(private readonly store: Store) {}

  placeIn(link: Link): Place | undefined {
    for (const side of SIDES) {
      const key = link[side].find((one) => this.found.value[side].has(one));
      if (key !== undefined) return { side, key };
    }
  }

  spansIn(side: Side, text: string): Span[] {
    const pattern = this.pattern.value;
    if (!pattern || !this.searches(side)) return [];
    return [...text.matchAll(pattern)].map(({ index, 0: match }) => ({
      start: index,
      end: index + match.length,
      kind: "found",
    }));
  }

  private searches(side: Side): boolean {
    return this.side.value === "both" || this.side.value === side;
  }
}
