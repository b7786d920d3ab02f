import { useState } from "preact/hooks";
import { messageOf } from "../../api/client";
import { Dialog } from "../../ui/Dialog";
import { ErrorNotice } from "../../ui/ErrorNotice";
import type { DialogProps } from "../editor";
import { type Counting, destination } from "./destination";

export function GoToDialog({ editor, onClose }: DialogProps) {
  const [error, setError] = useState<string>();

  function go(event: SubmitEvent) {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement);
    try {
      editor.cursor.goTo(
        destination(editor.store.bitext, String(form.get("where")), form.get("of") as Counting),
      );
      onClose();
    } catch (refusal) {
      setError(messageOf(refusal));
    }
  }

  return (
    <Dialog title="Go to" onClose={onClose}>
      <form class="stack" onSubmit={go}>
        <label class="field">
          {editor.isTimed ? "Number, or time such as 12:30" : "Number"}
          <input name="where" autofocus autocomplete="off" />
        </label>
        <label class="field">
          Of a
          <select name="of">
            <option value="source">Source sentence</option>
            <option value="target" selected={editor.cursor.column === "target"}>
              Target sentence
            </option>
            <option value="link">Link</option>
          </select>
        </label>
        <ErrorNotice error={error} />
        <div class="cluster">
          <button class="button primary">Go</button>
        </div>
      </form>
    </Dialog>
  );
}
