import { useState } from "preact/hooks";
import { useAction } from "../../api/useAction";
import { Dialog } from "../../ui/Dialog";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { moment } from "../../ui/format";
import type { DialogProps } from "../frame/Dialogs";

export function CommentDialog({ editor, onClose }: DialogProps) {
  const { cursor, marks, connection } = editor;
  const [text, setText] = useState("");
  const action = useAction();

  function save(event: Event) {
    event.preventDefault();
    if (!text.trim() || action.busy) return;
    void action.run(async () => {
      await connection.whenSaved();
      await marks.add("comment", cursor.place.value, text.trim());
      onClose();
    });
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
          dir="auto"
          aria-label="Comment"
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
          onKeyDown={(event) => event.key === "Enter" && !event.shiftKey && !event.isComposing && save(event)}
        />
        <ErrorNotice error={action.error} />
        <div class="cluster">
          <button class="button primary" disabled={action.busy || !text.trim()}>
            Add comment
          </button>
          <span class="muted">Enter adds it; Shift+Enter starts a new line.</span>
        </div>
      </form>
    </Dialog>
  );
}
