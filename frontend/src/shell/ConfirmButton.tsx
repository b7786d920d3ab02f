import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { FormDialog } from "../ui/FormDialog";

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

/** A button that asks first. */
export function ConfirmButton({ verb, title, icon, onConfirm, children }: Props) {
  const [asking, setAsking] = useState(false);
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
      {asking && (
        <FormDialog title={title} verb={verb} danger onSubmit={onConfirm} onClose={() => setAsking(false)}>
          <p>{children}</p>
        </FormDialog>
      )}
    </>
  );
}
