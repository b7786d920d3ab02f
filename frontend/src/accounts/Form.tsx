import { Eye, EyeOff } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useId, useState } from "preact/hooks";
import { useAction } from "../api/useAction";
import { ErrorNotice } from "../ui/ErrorNotice";

export type Fields = Record<string, string>;

interface FormProps {
  verb: string;
  /** Said once it has succeeded. */
  done?: string;
  onSubmit: (fields: Fields) => Promise<unknown>;
  children?: ComponentChildren;
}

/** Gives its inputs by name to `onSubmit`, and shows how that went. */
export function Form({ verb, done, onSubmit, children }: FormProps) {
  const action = useAction();
  const [succeeded, setSucceeded] = useState(false);
  async function send(form: HTMLFormElement) {
    setSucceeded(false);
    await onSubmit(Object.fromEntries(new FormData(form)) as Fields);
    form.querySelectorAll<HTMLInputElement>(".password input").forEach((input) => (input.value = ""));
    setSucceeded(true);
  }
  return (
    <form
      class="stack"
      method="post"
      onSubmit={(event) => {
        event.preventDefault();
        const form = event.currentTarget;
        if (!action.busy) void action.run(() => send(form));
      }}
    >
      {children}
      <ErrorNotice error={action.error} />
      <div class="cluster">
        <button class="button primary" aria-disabled={action.busy}>
          {verb}
        </button>
        <span role="status" class="done">
          {succeeded && done}
        </span>
      </div>
    </form>
  );
}

interface FieldProps {
  label: string;
  name: string;
  hint?: string;
  type?: "text" | "email" | "password";
  autocomplete?: string;
  initial?: string;
  optional?: boolean;
  readOnly?: boolean;
  autofocus?: boolean;
}

export function Field({ label, hint, type = "text", initial, optional, ...input }: FieldProps) {
  const id = useId();
  const [shown, setShown] = useState(false);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class={type === "password" ? "entry password" : "entry"}>
        <input
          id={id}
          type={(shown ? "text" : type) as "text"}
          defaultValue={initial}
          required={!optional}
          autocapitalize="none"
          spellcheck={false}
          aria-describedby={hint && `${id}-hint`}
          {...input}
        />
        {type === "password" && (
          <button
            type="button"
            class="button quiet icon"
            aria-label="Show what is typed"
            title="Show what is typed"
            aria-pressed={shown}
            onClick={() => setShown(!shown)}
          >
            {shown ? <EyeOff /> : <Eye />}
          </button>
        )}
      </div>
      {hint && (
        <small id={`${id}-hint`} class="muted">
          {hint}
        </small>
      )}
    </div>
  );
}

export function NewPasswordField(props: Pick<FieldProps, "label" | "name" | "autofocus">) {
  const hint = "At least 10 characters. A few unrelated words do well.";
  return <Field type="password" autocomplete="new-password" hint={hint} {...props} />;
}

export function PasswordField(props: Pick<FieldProps, "label" | "autofocus" | "hint">) {
  return <Field name="password" type="password" autocomplete="current-password" {...props} />;
}
