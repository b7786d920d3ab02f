import type { Side } from "../api/types";
import { languageName } from "../ui/languages";
import { FormDialog } from "../ui/FormDialog";
import type { Languages, Words } from "./types";

interface Props {
  languages: Languages;
  corrected?: Words;
  /** The source word of a new entry. */
  suggested: string;
  onSave: (fields: object) => Promise<unknown>;
  onClose: () => void;
}

export function EntryDialog({ languages, corrected, suggested, onSave, onClose }: Props) {
  const words = corrected ?? { source: suggested, target: "" };
  const field = (side: Side) => (
    <label class="field">
      {languageName(languages[`${side}_language`])}
      <input
        name={side}
        dir="auto"
        required
        maxLength={200}
        defaultValue={words[side]}
        autofocus={side === (words.source ? "target" : "source")}
      />
    </label>
  );
  return (
    <FormDialog
      title={corrected ? "Correct the entry" : "Add an entry"}
      verb="Save"
      onSubmit={(fields) => onSave({ ...Object.fromEntries(fields), replaces: corrected })}
      onClose={onClose}
    >
      <div class="lexicon-fields">
        {field("source")}
        {field("target")}
      </div>
      {corrected && <p class="muted">The old pair is rejected, so that learning does not bring it back.</p>}
    </FormDialog>
  );
}
