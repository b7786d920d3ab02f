import { Bookmark, MessageSquare, Trash2 } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { session } from "../../shell/session";
import { CommandButton } from "../commands/CommandButton";
import type { EditorProps } from "../editor";
import { moment } from "../../ui/format";

export function CommentsPanel({ editor }: EditorProps) {
  const { marks, store, cursor } = editor;
  useEffect(() => void marks.refresh(), [marks]);
  const bitext = store.watched();
  const listed = marks.all.value
    .map((mark) => ({ mark, place: marks.placeOf(mark) }))
    .map((item) => ({ ...item, row: store.rows.value.indexOf(bitext.table.holder(item.place)!) }))
    .sort((a, b) => a.row - b.row || a.mark.id - b.mark.id);
  return (
    <>
      <div class="panel-tools">
        <CommandButton editor={editor} name="comment" />
        <CommandButton editor={editor} name="bookmark" />
      </div>
      {!listed.length && <p class="panel-empty">No comments or bookmarks yet.</p>}
      <ul class="panel-list">
        {listed.map(({ mark, place, row }) => (
          <li key={mark.id} aria-current={row === cursor.row.value}>
            <button type="button" class="panel-place" onClick={() => cursor.goTo(place)}>
              Link {row + 1}
            </button>
            <span class="panel-sign" role="img" aria-label={mark.kind}>
              {mark.kind === "comment" ? <MessageSquare /> : <Bookmark />}
            </span>
            <span class={mark.text ? "panel-text comment" : "panel-text clipped muted"} dir="auto">
              {mark.text || bitext.sentence(place)?.text}
            </span>
            <span class="muted">
              {mark.user}, {moment(mark.at)}
            </span>
            <button
              type="button"
              class="button quiet icon"
              aria-label={`Delete the ${mark.kind}`}
              title={`Delete the ${mark.kind}`}
              disabled={mark.user !== session.user?.username}
              onClick={() => marks.remove(mark)}
            >
              <Trash2 />
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
