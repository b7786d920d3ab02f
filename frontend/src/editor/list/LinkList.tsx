import { Component, createRef } from "preact";
import type { Link, Side } from "../../api/types";
import type { EditorProps } from "../editor";
import { firstPlace, type Place, placeId } from "../model/links";
import { clamp } from "../../ui/sorted";
import { focusList, LIST_ID } from "./focus";
import { LinkRow } from "./LinkRow";
import { type Drawn, type Pin, SPARE_PIXELS, Viewport } from "./viewport";
import "./list.css";

/** Where a row lands after a jump, as a share of the list's height. */
const LANDING = 0.35;
const SPARE_DELAY_MS = 20; // more than a frame

function placeOfLine(line: Element): Place {
  const [side, key] = line.id.split("-");
  return { side: side as Side, key: Number(key) };
}

/** One continuous list of all links, of which only those in sight are drawn. */
export class LinkList extends Component<EditorProps> {
  private readonly scroller = createRef<HTMLDivElement>();
  private readonly spacer = createRef<HTMLDivElement>();
  private readonly block = createRef<HTMLDivElement>();
  private readonly resizes = new ResizeObserver(() => this.onResize());
  private viewport?: Viewport;
  private links: readonly Link[] = [];
  private reveals = -1;
  private skipped = false;
  private spare = 0;
  private spareTimer: number | undefined;
  private plan!: { pin: Pin; drawn: Drawn; reveal: boolean; exactly: boolean };

  componentDidMount(): void {
    this.viewport = new Viewport(this.scroller.current!, this.spacer.current!, this.block.current!);
    this.resizes.observe(this.scroller.current!);
    this.componentDidUpdate();
    focusList();
  }

  componentDidUpdate(): void {
    const { pin, drawn, reveal, exactly } = this.plan;
    const { store, cursor } = this.props.editor;
    this.viewport!.place(pin, drawn, this.links.length, exactly);
    const line = reveal && document.getElementById(placeId(cursor.place.peek()));
    if (line) this.viewport!.bringIntoView(line.closest("[data-row]")!, line);
    void store.loadMissing(this.links.slice(drawn.start, drawn.end));
    this.spare = 0;
    this.skipped = false;
    this.fill();
  }

  componentWillUnmount(): void {
    this.resizes.disconnect();
    clearTimeout(this.spareTimer);
  }

  render() {
    const { editor } = this.props;
    const { cursor, scope, store } = editor;
    const { links, rows } = scope.shown.value;
    // Whatever changes the height of rows is drawn from here, so that the pin holds.
    const layout = [store.textVersion.value, editor.asides.version.value, editor.typing.id.value].join();
    const anchors = store.anchors.value;
    this.plan = this.planFor(links, cursor.reveals.value);
    const { start, end } = this.plan.drawn;
    return (
      <div
        ref={this.scroller}
        id={LIST_ID}
        class="link-list"
        role="grid"
        aria-label="Links"
        aria-rowcount={store.rows.value.length}
        aria-multiselectable
        aria-activedescendant={
          this.isDrawn(cursor.link.value) ? `cell-${placeId(cursor.place.value)}` : undefined
        }
        tabIndex={0}
        onScroll={this.onScroll}
      >
        <div ref={this.spacer} class="link-list-spacer" role="presentation">
          <div ref={this.block} class="link-list-block" role="rowgroup">
            {links.slice(start, end).map((link, offset) => {
              const row = rows?.[start + offset] ?? start + offset;
              return (
                <LinkRow
                  key={placeId(firstPlace(link))}
                  editor={editor}
                  link={link}
                  above={store.rows.value[row - 1]}
                  row={row}
                  afterGap={rows !== null && (rows[start + offset - 1] ?? -1) !== row - 1}
                  cursor={link === cursor.link.value ? cursor.place.value : null}
                  anchors={anchors}
                  layout={layout}
                />
              );
            })}
          </div>
        </div>
      </div>
    );
  }

  private isDrawn(link: Link): boolean {
    return this.links.slice(this.plan.drawn.start, this.plan.drawn.end).includes(link);
  }

  /** Reads the rows as they still stand, to choose what stays in place. */
  private planFor(links: readonly Link[], reveals: number) {
    const { viewport } = this;
    const height = viewport?.height ?? innerHeight;
    const reveal = reveals !== this.reveals;
    const changed = links !== this.links;
    this.reveals = reveals;
    this.links = links;

    const place = this.props.editor.cursor.place.value;
    const line = document.getElementById(placeId(place));
    const inSight = line !== null && !this.skipped && viewport?.isVisible(line) === true;
    const landing = this.pinFor(place, height * LANDING)!;
    // The user's own edit leaves the rows above it in place; all else leaves the cursor in place.
    let pin = inSight && !reveal ? this.pinFor(place, viewport!.edges(line).top) : this.pinInSight();
    let drawn = pin && this.drawnFor(pin, height);
    if (!pin || !drawn || (reveal && !(line && drawn.start <= landing.index && landing.index < drawn.end))) {
      pin = reveal || inSight ? landing : this.pinAtScrollBar();
      drawn = Viewport.around(pin, links.length, height);
    }
    const exactly = inSight && !reveal && (changed || this.plan.exactly);
    return { pin, drawn, reveal, exactly };
  }

  private drawnFor(pin: Pin, height: number): Drawn {
    const row = document.getElementById(pin.id)?.closest("[data-row]");
    return row
      ? this.viewport!.keeping(pin, row, this.links.length, this.spare)
      : Viewport.around(pin, this.links.length, height);
  }

  private pinFor(place: Place, y: number): Pin | null {
    const index = this.links.indexOf(this.props.editor.store.bitext.table.holder(place)!);
    return index < 0 ? null : { index, id: placeId(place), y };
  }

  private pinInSight(): Pin | null {
    if (this.skipped) return null;
    for (const row of this.viewport?.visibleRows() ?? []) {
      const line = row.querySelector(".sentence")!;
      const pin = this.pinFor(placeOfLine(line), this.viewport!.edges(line).top);
      if (pin) return pin;
    }
    return null;
  }

  private pinAtScrollBar(): Pin {
    const index = clamp(this.viewport!.indexAtScrollBar(), 0, this.links.length - 1);
    return { index, id: placeId(firstPlace(this.links[index]!)), y: 0 };
  }

  /** Rows that are missing in sight are drawn at once. The spare ones wait, so that an edit shows sooner. */
  private fill(): void {
    if (this.viewport!.needsRows(0)) return this.forceUpdate();
    this.reportSight();
    if (!this.viewport!.needsRows(SPARE_PIXELS)) return;
    this.spareTimer ??= window.setTimeout(() => {
      this.spareTimer = undefined;
      this.spare = SPARE_PIXELS;
      this.skipped = !this.plan.exactly && this.viewport!.skippedToTop;
      this.forceUpdate();
    }, SPARE_DELAY_MS);
  }

  private readonly onScroll = (): void => {
    this.plan.exactly = false;
    this.skipped = this.viewport!.skippedToTop;
    this.fill();
  };

  /** A panel that opens must not cover the cursor. */
  private onResize(): void {
    const { cursor, scope } = this.props.editor;
    const { first, last } = scope.inSight.peek();
    const line = document.getElementById(placeId(cursor.place.peek()));
    const wasInSight = first <= cursor.row.peek() && cursor.row.peek() <= last;
    if (line && wasInSight && this.viewport!.edges(line).bottom > this.viewport!.height) cursor.reveal();
    this.onScroll();
  }

  private reportSight(): void {
    const rows = this.viewport!.visibleRows().map((row) => Number(row.dataset.row));
    const { inSight } = this.props.editor.scope;
    const [first, last] = [rows[0] ?? 0, rows.at(-1) ?? 0];
    if (inSight.peek().first !== first || inSight.peek().last !== last) inSight.value = { first, last };
  }
}
