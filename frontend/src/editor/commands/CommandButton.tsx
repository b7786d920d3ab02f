import type { LucideIcon } from "lucide-preact";
import type { EditorProps } from "../editor";
import { focusList } from "../list/focus";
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
  if (obstacle(editor, command)) return null;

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
      onClick={onClick}
    >
      {Icon ? <Icon /> : (command.short ?? command.label)}
      {!Icon && <kbd aria-hidden="true">{chordLabel(command.keys[0]!)}</kbd>}
    </button>
  );
}
