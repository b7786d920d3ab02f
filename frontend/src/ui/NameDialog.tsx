import { FormDialog } from "./FormDialog";

interface Props {
  title: string;
  verb: string;
  initial?: string;
  onSubmit: (name: string) => Promise<unknown>;
  onClose: () => void;
}

/** Asks for one name, and closes once `onSubmit` has succeeded. */
export function NameDialog({ initial = "", onSubmit, ...frame }: Props) {
  return (
    <FormDialog {...frame} onSubmit={(fields) => onSubmit(String(fields.get("name")))}>
      <label class="field">
        Name
        <input name="name" required autofocus maxLength={200} defaultValue={initial} />
      </label>
    </FormDialog>
  );
}
