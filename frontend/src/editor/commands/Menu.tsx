import { Check, ChevronDown } from "lucide-preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { EditorProps } from "../editor";
import { focusList } from "../list/focus";
import { chordLabel } from "../../ui/chords";
import type { Command, CommandGroup } from "./command";
import { perform } from "./table";
import "./commands.css";

export function Menu({ editor, group }: EditorProps & { group: CommandGroup }) {
  const [isOpen, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const items = () => [...root.current!.querySelectorAll<HTMLElement>(".menu-items button")];
  useLayoutEffect(() => {
    if (isOpen) items()[0]!.focus();
  }, [isOpen]);

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    if (!isOpen) return setOpen(true);
    const all = items();
    all.at((all.indexOf(event.target as HTMLElement) + step) % all.length)!.focus();
  }

  function choose(command: Command) {
    setOpen(false);
    focusList();
    perform(editor, command);
  }

  return (
    <div
      ref={root}
      class="menu"
      onKeyDown={onKeyDown}
      onFocusOut={(event) => root.current?.contains(event.relatedTarget as Node) || setOpen(false)}
      // Safari gives a clicked button no focus, which would close the menu before the click lands.
      onMouseDown={(event) => event.preventDefault()}
    >
      <button
        type="button"
        class="button quiet"
        aria-haspopup="menu"
        aria-expanded={isOpen}
        onClick={() => (isOpen ? focusList() : setOpen(true))}
      >
        {group.label}
        <ChevronDown />
      </button>
      {isOpen && (
        <div class="menu-items" role="menu" aria-label={group.label}>
          {group.commands.map((command, at) => (
            <button
              key={command.name}
              type="button"
              role={command.checked ? "menuitemcheckbox" : "menuitem"}
              aria-checked={command.checked?.(editor)}
              tabIndex={at ? -1 : 0}
              onClick={() => choose(command)}
            >
              <span>{command.checked?.(editor) && <Check />}</span>
              {command.label}
              <kbd aria-hidden="true">{chordLabel(command.keys[0]!)}</kbd>
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
