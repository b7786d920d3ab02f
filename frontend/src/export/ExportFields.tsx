import { type ExportChoices, FORMAT_NOTES, formatsFor } from "./choices";
import "./export.css";

interface Props {
  choices: ExportChoices;
  timed: boolean;
  /** Whether the work is, or may be, limited to a sample. */
  sampled: boolean;
  onChange: (choices: ExportChoices) => void;
}

export function ExportFields({ choices, timed, sampled, onChange }: Props) {
  const set = (changes: Partial<ExportChoices>) => onChange({ ...choices, ...changes });
  const tick = (name: "confirmed_only" | "two_sided_only" | "gzip" | "whole", label: string) => (
    <label>
      <input type="checkbox" checked={choices[name]} onChange={() => set({ [name]: !choices[name] })} />{" "}
      {label}
    </label>
  );
  return (
    <>
      <label class="field">
        Format
        <select value={choices.format} onChange={(event) => set({ format: event.currentTarget.value })}>
          {formatsFor(timed).map(({ name, label }) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <p class="muted format-note">{FORMAT_NOTES[choices.format]}</p>
      <fieldset class="export-filters" disabled={choices.format === "retimed"}>
        <legend class="visually-hidden">Which links</legend>
        {tick("confirmed_only", "Only confirmed links")}
        {tick("two_sided_only", "Only links with text on both sides")}
        <label title="A confirmed link counts as 100%">
          Only links with a confidence of at least{" "}
          <input
            type="number"
            min={0}
            max={100}
            defaultValue={Math.round(choices.least_confidence * 100)}
            onInput={(event) => set({ least_confidence: Number(event.currentTarget.value) / 100 })}
          />{" "}
          %
        </label>
        {sampled && tick("whole", "Also the unchecked links outside the sample")}
      </fieldset>
      {tick("gzip", "Compress each file with gzip")}
    </>
  );
}
