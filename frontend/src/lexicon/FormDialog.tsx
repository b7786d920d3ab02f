import type { ComponentChildren } from "preact";
import { useAction } from "../api/useAction";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";

interface Props {
  title: string;
  verb: string;
  onSubmit: (fields: FormData) => Promise<unknown>;
  onClose: () => void;
  children: ComponentChildren;
}

/** Closes once its fields are accepted, and otherwise says why they were not. */
export function FormDialog({ title, verb, onSubmit, onClose, children }: Props) {
  const action = useAction();
  return (
    <Dialog title={title} onClose={onClose}>
      <form
        class="stack"
        onSubmit={(event) => {
          event.preventDefault();
          const fields = new FormData(event.currentTarget);
          void action.run(() => onSubmit(fields).then(onClose));
        }}
      >
        {children}
        <ErrorNotice error={action.error} />
        <div class="cluster">
          <button type="submit" class="button primary" disabled={action.busy}>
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
