import { batch, computed, signal } from "@preact/signals";
import type { Link, Side } from "../../api/types";
import { firstPlace, otherSide, type Place, placeId, placesOf } from "../model/links";
import type { Store } from "../sync/store";

const NOWHERE: Place = { side: "source", key: -1 };

/** The sentence that the keys act on, and the selection. Both name sentences, so they outlast any realigning. */
export class Cursor {
  /** Rises whenever the list should scroll to the cursor. */
  readonly reveals = signal(0);
  /** The sentence that was clicked last: a click on the other side now sets an anchor. */
  readonly armed = signal<Place | null>(null);
  readonly selection = signal<ReadonlyMap<string, Place>>(new Map());
  /** The side that the cursor returns to after a link that has nothing there. */
  column: Side = "source";
  private readonly wanted = signal<Place>(NOWHERE);
  private rangeStart: { place: Place; besides: ReadonlyMap<string, Place> } | null = null;

  readonly place = computed(() => this.existing(this.wanted.value));
  readonly link = computed(() => {
    void this.store.rows.value;
    return this.store.bitext.table.holder(this.place.value)!;
  });
  readonly row = computed(() => this.store.rows.value.indexOf(this.link.value));

  constructor(
    private readonly store: Store,
    start: Place | null,
  ) {
    if (start) this.goTo(start);
  }

  /** On a first visit. The first link may have no source sentence. */
  startAtTop(): void {
    if (this.wanted.peek() === NOWHERE) this.goToLink(this.store.rows.value[0]);
  }

  /** Without scrolling, as for a click. */
  put(place: Place): void {
    this.wanted.value = place;
    this.column = place.side;
    this.rangeStart = null;
  }

  goTo(place: Place): void {
    batch(() => {
      this.put(place);
      this.reveal();
    });
  }

  goToLink(link: Link | undefined, end: 0 | -1 = 0): void {
    if (!link) return;
    const { column } = this;
    const { side } = firstPlace(link, column);
    this.goTo({ side, key: link[side].at(end)! });
    this.column = column;
  }

  reveal(): void {
    this.reveals.value = this.reveals.peek() + 1;
  }

  /** To the next sentence in the link, or else to the link beyond. */
  step(direction: -1 | 1, beyond: Link | undefined): void {
    const { side, key } = this.place.value;
    const keys = this.link.value[side];
    const next = keys[keys.indexOf(key) + direction];
    if (next === undefined) return this.goToLink(beyond, direction < 0 ? -1 : 0);
    this.wanted.value = { side, key: next };
    this.rangeStart = null;
    this.reveal();
  }

  switchTo(side: Side): void {
    this.column = side;
    if (this.place.value.side !== side) this.goToLink(this.link.value);
  }

  /** The selection, or else the cursor's sentence. */
  chosen(): Place[] {
    const selected = this.selected();
    return selected.length ? selected : [this.place.value];
  }

  selected(): Place[] {
    return [...this.selection.value.values()].filter(({ side, key }) => this.store.bitext[side].has(key));
  }

  /** For joining two sides: where the selection lacks the cursor's side, the cursor's sentence supplies it. */
  selectedAcross(): Place[] {
    const selected = this.selected();
    const lacksSide = selected.every(({ side }) => side !== this.place.value.side);
    return selected.length && lacksSide ? [...selected, this.place.value] : selected;
  }

  toggle(place: Place): void {
    const selection = new Map(this.selection.value);
    if (!selection.delete(placeId(place))) selection.set(placeId(place), place);
    this.selection.value = selection;
    this.rangeStart = null;
  }

  /** Moves the cursor and selects what it passed: one side's sentences, or whole links if it changed sides. */
  extendTo(place: Place): void {
    const start = this.rangeStart ?? { place: this.place.value, besides: this.selection.value };
    const range = this.between(start.place, place).map((one) => [placeId(one), one] as const);
    this.selection.value = new Map([...start.besides, ...range]);
    this.goTo(place);
    this.rangeStart = start;
  }

  clearSelection(): void {
    if (this.selection.value.size) this.selection.value = new Map();
    this.rangeStart = null;
  }

  private between(one: Place, other: Place): Place[] {
    const { bitext } = this.store;
    const stretch = <T>(items: readonly T[], a: number, b: number) =>
      items.slice(Math.min(a, b), Math.max(a, b) + 1);
    if (one.side === other.side) {
      const text = bitext[one.side];
      const keys = stretch(text.keys, text.position(one.key), text.position(other.key));
      return keys.map((key) => ({ side: one.side, key }));
    }
    const rowOf = (place: Place) => bitext.table.rows.indexOf(bitext.table.holder(place)!);
    return stretch(bitext.table.rows, rowOf(one), rowOf(other)).flatMap(placesOf);
  }

  /** The place itself or, if it was merged away, the sentence that took it in. */
  private existing(place: Place): Place {
    const bitext = this.store.watched();
    const text = bitext[place.side];
    if (text.has(place.key)) return place;
    const key = text.keys[Math.max(0, text.position(place.key) - 1)];
    if (key !== undefined) return { side: place.side, key };
    return { side: otherSide(place.side), key: bitext[otherSide(place.side)].keys[0] ?? -1 };
  }
}
