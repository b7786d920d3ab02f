import { api } from "../api/client";
import { FormDialog } from "../ui/FormDialog";
import type { Languages } from "./types";
import { pairName } from "./wording";

const REALIGNING = {
  own: "Realign each bitext by its own method",
  "time-dictionary": "Realign subtitles by time and dictionary (Tiedemann)",
  auto: "Realign all by the automatic method",
  none: "Leave the alignments as they are",
};

interface Props {
  path: string;
  languages: Languages;
  /** Whether the project has other pairs of languages too. */
  offersAll: boolean;
  onStarted: () => void;
  onClose: () => void;
}

export function LearnDialog({ path, languages, offersAll, onStarted, onClose }: Props) {
  function start(fields: FormData) {
    const then = fields.get("then");
    const choices = {
      ...(fields.has("all") ? {} : languages),
      letters: Number(fields.get("letters")),
      seen: Number(fields.get("seen")) || null,
      alphabetic: fields.has("alphabetic"),
      realign: then !== "none",
      method: then === "none" || then === "own" ? "" : then,
    };
    return api.post(`${path}/learn/`, choices).then(onStarted);
  }
  return (
    <FormDialog title={`Learn ${pairName(languages)}`} verb="Learn" onSubmit={start} onClose={onClose}>
      <p class="muted">
        Aligns the words of every bitext, and replaces the learned entries. Those that people imported, kept
        or rejected stay.
      </p>
      <div class="lexicon-fields">
        <label class="field">
          Least word length
          <input name="letters" type="number" required min={1} max={50} defaultValue="5" />
        </label>
        <label class="field">
          Least count
          <input name="seen" type="number" min={1} max={1_000_000} placeholder="2 to 6, by project size" />
        </label>
      </div>
      <label class="cluster">
        <input name="alphabetic" type="checkbox" defaultChecked />
        Only words without digits
      </label>
      {offersAll && (
        <label class="cluster">
          <input name="all" type="checkbox" />
          Also the project’s other pairs of languages
        </label>
      )}
      <label class="field">
        Afterwards
        <select name="then">
          {Object.entries(REALIGNING).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <p class="muted">
        Only main alignments are realigned, each as one step that you can undo in its editor. Confirmed links
        and anchors stay.
      </p>
    </FormDialog>
  );
}
