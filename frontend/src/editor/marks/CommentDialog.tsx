import { useState } from "preact/hooks";
import { Dialog } from "../../ui/Dialog";
import { moment } from "../../ui/format";
import type { DialogProps } from "../editor";

const LONGEST_COMMENT = 10_000;

export function CommentDialog({ editor, onClose }: DialogProps) {
  const { cursor, marks } = editor;
  const [text, setText] = useState("");

  function save(event: Event) {
    event.preventDefault();
    if (!text.trim()) return;
    marks.add("comment", cursor.place.value, text.trim());
    onClose();
  }

  return (
    <Dialog title={`Comment on link ${cursor.row.value + 1}`} onClose={onClose}>
      {marks
        .on(cursor.link.value)
        .filter((mark) => mark.kind === "comment")
        .map((mark) => (
          <p key={mark.id} class="comment">
            <span class="muted">
              {mark.user}, {moment(mark.at)}:
            </span>{" "}
            <bdi>{mark.text}</bdi>
          </p>
        ))}
      <form class="stack" onSubmit={save}>
        <textarea
          autofocus
          rows={3}
          maxLength={LONGEST_COMMENT}
          dir="auto"
          aria-label="Comment"
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
          onKeyDown={(event) => event.key === "Enter" && !event.shiftKey && !event.isComposing && save(event)}
        />
        <div class="cluster">
          <button class="button primary" disabled={!text.trim()}>
            Add comment
          </button>
          <span class="muted">Enter adds it; Shift+Enter starts a new line.</span>
        </div>
      </form>
    </Dialog>
  );
}
