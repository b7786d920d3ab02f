import { useState } from "preact/hooks";
import type { Link } from "../../api/types";
import { EmbeddingsField } from "../../jobs/EmbeddingsField";
import { session } from "../../shell/session";
import { Dialog } from "../../ui/Dialog";
import { counted } from "../../ui/format";
import type { DialogProps } from "../editor";
import { joined, SIDES } from "../model/links";
import type { Realign } from "../model/operations";

function rangesOf(links: readonly Link[]): Pick<Realign, "source" | "target"> {
  const whole = joined(links);
  const sides = SIDES.filter((side) => whole[side].length);
  return Object.fromEntries(sides.map((side) => [side, [whole[side][0], whole[side].at(-1)]]));
}

export function RealignDialog({ editor, onClose }: DialogProps) {
  const { alignment, cursor, store } = editor;
  const methods = session.methods.filter((method) => editor.isTimed || !method.needs_times);
  const [method, setMethod] = useState(methods.find(({ name }) => name === alignment.method) ?? methods[0]!);
  const selected = cursor.selected().length ? editor.chosenLinks() : [];
  const [extent, setExtent] = useState(selected.length ? "selection" : "everything");
  const extents = [
    ...(selected.length ? [["selection", `The selection (${counted(selected.length, "link")})`]] : []),
    ["rest", "From the cursor to the end"],
    ["everything", "Everything"],
  ];

  function start(event: SubmitEvent) {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement);
    const links = extent === "selection" ? selected : store.rows.value.slice(cursor.row.value);
    const operation: Realign = {
      route: "realign",
      method: method.name,
      settings: Object.fromEntries(method.settings.map(({ name }) => [name, Number(form.get(name))])),
      embeddings: String(form.get("embeddings") ?? ""),
      ...(extent === "everything" ? {} : rangesOf(links)),
    };
    editor.attempt(() => editor.submit(operation));
    cursor.clearSelection();
    onClose();
  }

  return (
    <Dialog title="Realign" onClose={onClose}>
      <form class="stack" onSubmit={start}>
        <fieldset class="choices">
          <legend class="visually-hidden">What to realign</legend>
          {extents.map(([value, label]) => (
            <label key={value}>
              <input
                type="radio"
                name="extent"
                checked={extent === value}
                autofocus={extent === value}
                onChange={() => setExtent(value!)}
              />{" "}
              {label}
            </label>
          ))}
        </fieldset>
        <label class="field">
          Method
          <select
            value={method.name}
            onChange={(event) => setMethod(methods[event.currentTarget.selectedIndex]!)}
          >
            {methods.map(({ name, label }) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
          </select>
        </label>
        {method.settings.map(({ name, label, default: usual, least, most, is_switch }) => {
          const value = (method.name === alignment.method ? alignment.settings[name] : null) ?? usual;
          return is_switch ? (
            <label key={method.name + name}>
              <input type="checkbox" name={name} value="1" defaultChecked={value > 0.5} /> {label}
            </label>
          ) : (
            <label key={method.name + name} class="field">
              {label}
              <input
                type="number"
                name={name}
                required
                step="any"
                min={least}
                max={most}
                defaultValue={value}
              />
            </label>
          );
        })}
        {method.name === "auto" && <EmbeddingsField initial={alignment.embeddings} />}
        <p class="muted">
          Confirmed links and anchors stay as they are. You can go on working, and undo the result.
        </p>
        <div class="cluster">
          <button class="button primary">Realign</button>
        </div>
      </form>
    </Dialog>
  );
}
