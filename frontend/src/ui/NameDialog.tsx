import { useState } from "preact/hooks";
import { useAction } from "../api/useAction";
import { Dialog } from "./Dialog";
import { ErrorNotice } from "./ErrorNotice";

interface Props {
  title: string;
  verb: string;
  initial?: string;
  onSubmit: (name: string) => Promise<unknown>;
  onClose: () => void;
}

/** Asks for one name, and closes once `onSubmit` has succeeded. */
export function NameDialog({ title, verb, initial = "", onSubmit, onClose }: Props) {
  const [name, setName] = useState(initial);
  const action = useAction();
  function submit(event: Event) {
    event.preventDefault();
    void action.run(() => onSubmit(name).then(onClose));
  }
  return (
    <Dialog title={title} onClose={onClose}>
      <form class="stack" onSubmit={submit}>
        <label class="field">
          Name
          <input
            required
            autofocus
            maxLength={200}
            value={name}
            onInput={(e) => setName(e.currentTarget.value)}
          />
        </label>
        <ErrorNotice error={action.error} />
        <div>
          <button class="button primary" disabled={action.busy}>
            {verb}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
