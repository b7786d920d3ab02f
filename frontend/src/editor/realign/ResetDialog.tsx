import { Dialog } from "../../ui/Dialog";
import { counted } from "../../ui/format";
import type { DialogProps } from "../editor";
import { setConfirmed } from "../model/corrections";

export function ResetDialog({ editor, onClose }: DialogProps) {
  const anchors = editor.store.anchors.value;
  const confirmed = editor.store.rows.value.filter((link) => link.confirmed);

  function reset(event: SubmitEvent) {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement);
    const { links } = setConfirmed(form.has("links") ? confirmed : [], false);
    const anchors_removed = form.has("anchors") ? [...anchors] : [];
    editor.attempt(() => {
      if (links!.length || anchors_removed.length) {
        editor.submit({ route: "edits", kind: "reset", links, anchors_removed, realign: false });
      }
      editor.submit({ route: "realign" });
    });
    onClose();
  }

  return (
    <Dialog title="Reset" onClose={onClose}>
      <form class="stack" onSubmit={reset}>
        <fieldset class="choices">
          <legend class="visually-hidden">What to give up</legend>
          <label>
            <input type="checkbox" name="anchors" defaultChecked autofocus /> Remove{" "}
            {counted(anchors.length, "anchor")}
          </label>
          <label>
            <input type="checkbox" name="links" /> Unconfirm {counted(confirmed.length, "link")}
          </label>
        </fieldset>
        <p class="muted">
          Then everything is aligned afresh. Edited text stays, and the history keeps the present state.
        </p>
        <div class="cluster">
          <button class="button primary">Reset and realign</button>
        </div>
      </form>
    </Dialog>
  );
}
