import type { ComponentChildren } from "preact";
import { useAction } from "../api/useAction";
import { Dialog } from "./Dialog";
import { ErrorNotice } from "./ErrorNotice";

interface Props {
  title: string;
  verb: string;
  /** Marks the verb as one that destroys something. */
  danger?: boolean;
  disabled?: boolean;
  class?: string;
  onSubmit: (fields: FormData) => Promise<unknown>;
  onClose: () => void;
  children: ComponentChildren;
}

/** Closes once its fields are accepted, and otherwise says why they were not. */
export function FormDialog(props: Props) {
  const { title, verb, danger, disabled, onSubmit, onClose, children } = props;
  const action = useAction();
  return (
    <Dialog title={title} onClose={onClose}>
      <form
        class={`stack ${props.class ?? ""}`}
        onSubmit={(event) => {
          event.preventDefault();
          const fields = new FormData(event.currentTarget);
          void action.run(() => onSubmit(fields).then(onClose));
        }}
      >
        {children}
        <ErrorNotice error={action.error} />
        <div class="cluster">
          <button
            type="submit"
            class={danger ? "button danger" : "button primary"}
            disabled={action.busy || disabled}
          >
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
