import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { useAction } from "../api/useAction";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";

interface Props {
  verb: string;
  /** The question. */
  title: string;
  /** Shown in place of the verb. */
  icon?: ComponentChildren;
  onConfirm: () => Promise<unknown>;
  /** What will follow from it. */
  children: ComponentChildren;
}

function Question({ verb, title, onConfirm, children, onClose }: Props & { onClose: () => void }) {
  const action = useAction();
  return (
    <Dialog title={title} onClose={onClose}>
      <p>{children}</p>
      <ErrorNotice error={action.error} />
      <div class="cluster">
        <button
          type="button"
          class="button danger"
          disabled={action.busy}
          onClick={() => action.run(() => onConfirm().then(onClose))}
        >
          {verb}
        </button>
        <button type="button" class="button quiet" onClick={onClose}>
          Cancel
        </button>
      </div>
    </Dialog>
  );
}

/** A button that asks first. */
export function ConfirmButton(props: Props) {
  const [asking, setAsking] = useState(false);
  const { verb, icon } = props;
  return (
    <>
      <button
        type="button"
        class={icon ? "button quiet icon" : "button"}
        aria-label={icon ? verb : undefined}
        title={icon ? verb : undefined}
        onClick={() => setAsking(true)}
      >
        {icon ?? verb}
      </button>
      {asking && <Question {...props} onClose={() => setAsking(false)} />}
    </>
  );
}
