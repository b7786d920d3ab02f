import type { LucideIcon } from "lucide-preact";
import type { EditorProps } from "../editor";
import { focusList } from "../list/focus";
import { isTurn } from "../../saving/outbox";
import { chordLabel } from "../../ui/chords";
import { commandNamed, obstacle, perform, tooltip } from "./table";

interface Props extends EditorProps {
  name: string;
  /** Shown in place of the label. */
  icon?: LucideIcon;
  look?: string;
}

export function CommandButton({ editor, name, icon: Icon, look = "quiet" }: Props) {
  const command = commandNamed(name);
  const label =
    name === "next-doubt" && editor.auditing.open.value ? "Next to read" : (command.short ?? command.label);
  if (obstacle(editor, command)) return null;
  const isHarmless = !command.needs || isTurn({ route: name });

  function onClick(event: MouseEvent) {
    // After a click the keys go on working on the list; a keyboard user keeps their place.
    if (event.detail) focusList();
    perform(editor, command);
  }

  return (
    <button
      type="button"
      class={`button ${look} ${Icon ? "icon" : ""}`}
      title={tooltip(command)}
      aria-label={Icon && command.label}
      aria-keyshortcuts={command.keys[0]!.replace("Ctrl", "Control")}
      aria-pressed={command.checked?.(editor)}
      disabled={command.enabled?.(editor) === false}
      data-repeats={isHarmless || undefined}
      onClick={onClick}
    >
      {Icon ? <Icon /> : label}
      {!Icon && <kbd aria-hidden="true">{chordLabel(command.keys[0]!)}</kbd>}
    </button>
  );
}
