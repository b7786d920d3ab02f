import type { ComponentChildren } from "preact";
import { useAction } from "../../api/useAction";
import { Dialog } from "../../ui/Dialog";
import { ErrorNotice } from "../../ui/ErrorNotice";
import "./common.css";

interface Props {
  title: string;
  verb: string;
  disabled?: boolean;
  onSubmit: () => Promise<unknown>;
  onClose: () => void;
  children: ComponentChildren;
}

/** A form in a dialog, which closes once `onSubmit` has succeeded. */
export function ActionDialog({ title, verb, disabled, onSubmit, onClose, children }: Props) {
  const action = useAction();
  function submit(event: Event) {
    event.preventDefault();
    void action.run(() => onSubmit().then(onClose));
  }
  return (
    <Dialog title={title} onClose={onClose}>
      <form class="stack gold-form" onSubmit={submit}>
        {children}
        <ErrorNotice error={action.error} />
        <div class="cluster">
          <button class="button primary" disabled={action.busy || disabled}>
            {verb}
          </button>
          <button type="button" class="button quiet" onClick={onClose}>
            Cancel
          </button>
        </div>
      </form>
    </Dialog>
  );
}
