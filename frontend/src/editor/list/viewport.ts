import { clamp } from "../../ui/sorted";

/** Rows that are not drawn count as this high. */
const ASSUMED_ROW = 40;
/** As high as a row of prose, which is the dearest to draw in vain. */
const FIRST_GUESS_ROW = 56;
/** So much is drawn beyond each edge, for scrolling, once the rows in sight have been painted. */
export const SPARE_PIXELS = 350;
/** Rows that are drawn already stay until they are this far out of sight. */
const KEPT_PIXELS = 600;
// Browsers clip an element that is much higher.
const MOST_PIXELS = 15_000_000;

/** The row with this index is to lie so that the element with this id, in it, has its top at `y`. */
export interface Pin {
  index: number;
  id: string;
  y: number;
}

export interface Drawn {
  start: number;
  end: number;
}

/**
 * The geometry of the virtual list. The drawn rows flow in one block, which is placed by one pinned
 * element. So no heights are kept, an edit costs the same at any length, and whatever changes around
 * the pinned element leaves it where it is.
 */
export class Viewport {
  private drawn: Drawn = { start: 0, end: 0 };
  private count = 0;
  private blockTop = 0;

  constructor(
    private readonly scroller: HTMLElement,
    private readonly spacer: HTMLElement,
    private readonly block: HTMLElement,
  ) {}

  get height(): number {
    return this.scroller.clientHeight;
  }

  private get assumedRow(): number {
    return Math.min(ASSUMED_ROW, MOST_PIXELS / this.count);
  }

  /** An element's edges, from the top of the visible area. */
  edges(element: Element): { top: number; bottom: number } {
    const origin = this.scroller.getBoundingClientRect().top;
    const { top, bottom } = element.getBoundingClientRect();
    return { top: top - origin, bottom: bottom - origin };
  }

  isVisible(element: Element): boolean {
    const { top, bottom } = this.edges(element);
    return bottom > 0 && top < this.height;
  }

  visibleRows(): HTMLElement[] {
    return [...this.block.querySelectorAll<HTMLElement>("[data-row]")].filter((row) => this.isVisible(row));
  }

  /** Whether less than `spare` lies drawn beyond an edge. */
  needsRows(spare: number): boolean {
    const { top, bottom } = this.edges(this.block);
    if (top === bottom) return false; // The list is not on the page, so no number of rows would fill it.
    return (
      (this.drawn.start > 0 && top > -spare) || (this.drawn.end < this.count && bottom < this.height + spare)
    );
  }

  /** The scroll bar has reached its top before the first row was drawn. */
  get skippedToTop(): boolean {
    return this.scroller.scrollTop <= 0 && this.drawn.start > 0;
  }

  /** Where the scroll bar points after a jump past all that is drawn. */
  indexAtScrollBar(): number {
    const { scrollTop, scrollHeight } = this.scroller;
    if (scrollTop + this.height >= scrollHeight - 1) return this.count - 1;
    const below = scrollTop - this.blockTop - this.block.offsetHeight;
    const index =
      below >= 0
        ? this.drawn.end + below / this.assumedRow
        : (this.drawn.start * scrollTop) / (this.blockTop || 1);
    return clamp(Math.floor(index), 0, this.count - 1);
  }

  /** The rows to draw for a pin that is not drawn yet. `needsRows` tells afterwards if they fell short. */
  static around({ index, y }: Pin, count: number, height: number): Drawn {
    const rows = (pixels: number) => Math.ceil(Math.max(0, pixels) / FIRST_GUESS_ROW) + 1;
    return { start: Math.max(0, index - rows(y)), end: Math.min(count, index + rows(height - y)) };
  }

  /** The same for a pin in a drawn row. It keeps the rows around it, since each new one costs a layout. */
  keeping({ index }: Pin, row: Element, count: number, spare: number): Drawn {
    const { height } = this;
    const rowsBeyond = (way: "previousElementSibling" | "nextElementSibling") => {
      const reach = (one: Element) =>
        way === "nextElementSibling" ? this.edges(one).bottom - height : -this.edges(one).top;
      let [last, rows] = [row, 0];
      for (; last[way] && reach(last) < KEPT_PIXELS; rows++) last = last[way];
      return rows + Math.ceil(Math.max(0, spare - reach(last)) / FIRST_GUESS_ROW);
    };
    return {
      start: Math.max(0, index - rowsBeyond("previousElementSibling")),
      end: Math.min(count, index + 1 + rowsBeyond("nextElementSibling")),
    };
  }

  /** After drawing. `exactly` keeps the pin even if that leaves a gap above the first row. */
  place(pin: Pin, drawn: Drawn, count: number, exactly: boolean): void {
    this.drawn = drawn;
    this.count = count;
    const element = document.getElementById(pin.id) ?? this.block;
    const inBlock = this.edges(element).top - this.edges(this.block).top;
    let { scrollTop } = this.scroller;
    let blockTop = scrollTop + pin.y - inBlock;

    // The scroll position is left alone, for smooth scrolling, until the block has drifted far.
    const ideal = drawn.start * this.assumedRow;
    if (blockTop < ideal * 0.6 || blockTop > ideal * 1.6 + 0.5) {
      const shift = Math.round(ideal - blockTop);
      blockTop += shift;
      scrollTop += shift;
    }
    if (scrollTop < 0) {
      if (exactly) blockTop -= scrollTop;
      scrollTop = 0;
    }
    this.blockTop = blockTop;
    const rest = (count - drawn.end) * this.assumedRow + this.height / 3;
    const height = blockTop + this.block.offsetHeight + rest;
    this.block.style.top = `${blockTop}px`;
    this.spacer.style.height = `${exactly ? Math.max(height, scrollTop + this.height) : height}px`;
    if (Math.abs(this.scroller.scrollTop - scrollTop) >= 1) this.scroller.scrollTop = scrollTop;
  }

  /** Scrolls as little as keeps some links in sight above and below the row; in a very high row, to `line`. */
  bringIntoView(row: Element, line: Element): void {
    const [above, below] = [this.height * 0.18, this.height * 0.68];
    const whole = this.edges(row);
    const { top, bottom } = whole.bottom - whole.top < this.height - above ? whole : this.edges(line);
    const shift = Math.min(top - above, Math.max(0, bottom - below));
    if (shift) this.scroller.scrollTop += shift;
  }
}
