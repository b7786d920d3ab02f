import { Anchor as AnchorIcon, Bookmark, Check, MessageSquare, Shuffle, X } from "lucide-preact";
import type { Anchor, Link, Side } from "../../api/types";
import { removeAnchor } from "../anchors/anchoring";
import { commandNamed, perform, tooltip } from "../commands/table";
import type { Editor, EditorProps } from "../editor";
import { doubtOf, isOutOfOrder } from "../finding/judging";
import { percent } from "../../ui/format";
import { anchorsBefore, firstPlace, type Place, placeId } from "../model/links";
import { AsideLines } from "../text/AsideLines";
import { SentenceLine } from "./SentenceLine";

interface Props extends EditorProps {
  link: Link;
  above: Link | undefined;
  row: number;
  /** A filter hides the links just before it. */
  afterGap: boolean;
  cursor: Place | null;
  anchors: readonly Anchor[];
  /** Changes whenever the row must be drawn again for its sentences. */
  layout: string;
}

export function LinkRow({ editor, link, above, row, afterGap, cursor, anchors, layout }: Props) {
  const passed = anchorsBefore(anchors, firstPlace(link));
  const anchor =
    passed > (above ? anchorsBefore(anchors, firstPlace(above)) : 0) ? anchors[passed - 1] : undefined;
  const classes = {
    "link-row": true,
    current: cursor,
    confirmed: link.confirmed,
    [doubtOf(link)]: !link.confirmed,
    changed: editor.highlights.has(link),
    outside: !editor.scope.covers(link),
    "after-gap": afterGap,
    anchored: anchor,
  };
  const cell = (side: Side) => (
    <div
      role="gridcell"
      class={link[side].length ? `link-side ${side}` : `link-side ${side} empty`}
      id={cursor?.side === side ? `cell-${placeId(cursor)}` : undefined}
      onClick={(event) => event.target === event.currentTarget && editor.cursor.put(firstPlace(link, side))}
    >
      {!link[side].length && <span class="visually-hidden">No {side} sentence</span>}
      {link[side].map((key, at) => [
        <AsideLines key={`before-${key}`} editor={editor} side={side} sentence={key} layout={layout} />,
        <SentenceLine
          key={key}
          editor={editor}
          side={side}
          sentence={key}
          isFirst={at === 0}
          isLast={at === link[side].length - 1}
          isCursor={cursor?.side === side && cursor.key === key}
          inCursorLink={cursor !== null}
          layout={layout}
        />,
        <AsideLines
          key={`after-${key}`}
          editor={editor}
          side={side}
          sentence={key}
          layout={layout}
          trailing
        />,
      ])}
    </div>
  );
  return (
    <div
      role="row"
      class={Object.entries(classes)
        .flatMap(([name, on]) => (on ? name : []))
        .join(" ")}
      aria-rowindex={row + 1}
      data-row={row}
    >
      {cell("source")}
      <div role="gridcell" class="link-state">
        {anchor && <AnchorButton editor={editor} anchor={anchor} />}
        <StateButton editor={editor} link={link} row={row} />
        <Signs editor={editor} link={link} row={row} />
      </div>
      {cell("target")}
    </div>
  );
}

function AnchorButton({ editor, anchor }: { editor: Editor; anchor: Anchor }) {
  const label = `Remove anchor ${editor.store.bitext.anchorName(anchor)}`;
  return (
    <button
      type="button"
      class="anchor-button"
      tabIndex={-1}
      aria-label={label}
      title={label}
      disabled={!editor.traits.can_edit}
      onClick={() => editor.attempt(() => removeAnchor(editor, anchor))}
    >
      <AnchorIcon class="at-rest" />
      <X class="on-hover" />
    </button>
  );
}

interface PartProps extends EditorProps {
  link: Link;
  row: number;
}

function StateButton({ editor, link, row }: PartProps) {
  const confidence = link.confidence == null ? "" : percent(link.confidence);
  const command = commandNamed(link.confirmed ? "unconfirm" : "confirm");
  const state = link.confirmed
    ? `confirmed${link.confirmed_by ? ` by ${link.confirmed_by}` : ""}`
    : `unconfirmed${confidence && `, ${confidence}`}`;
  const toggle = () => {
    editor.cursor.clearSelection();
    editor.cursor.put(firstPlace(link, editor.cursor.column));
    perform(editor, command, { scroll: false });
  };
  return (
    <button
      type="button"
      class="state-button"
      tabIndex={-1}
      aria-label={`Link ${row + 1}, ${state}`}
      title={`Link ${row + 1}, ${state}${editor.traits.can_edit ? `\n${tooltip(command)}` : ""}`}
      disabled={!editor.traits.can_edit}
      onClick={toggle}
    >
      {link.confirmed ? <Check /> : confidence || "·"}
    </button>
  );
}

function Signs({ editor, link, row }: PartProps) {
  const marks = editor.marks.on(link);
  const comments = marks.filter((mark) => mark.kind === "comment");
  const sign = (label: string, Icon: typeof Check) => (
    <span role="img" aria-label={label} title={label}>
      <Icon />
    </span>
  );
  return (
    <span class="link-signs">
      {marks.length > comments.length && sign("Bookmarked", Bookmark)}
      {comments.length > 0 &&
        sign(comments.map(({ user, text }) => `${user}: ${text}`).join("\n"), MessageSquare)}
      {isOutOfOrder(editor.store.bitext, row) && sign("Crosses another link, or skips a sentence", Shuffle)}
    </span>
  );
}
