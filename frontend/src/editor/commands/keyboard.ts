import type { Editor } from "../editor";
import { focusList } from "../list/focus";
import { togglePanelNumber } from "../panels/panel-table";
import { chordOf } from "../../ui/chords";
import { commandForChord, perform } from "./table";

/** These belong to a focused button, tab or panel. */
const CONTROL_KEYS = /(Enter|Space|Arrow\w+|Home|End|Page\w+)$/;

export function onKeyDown(editor: Editor, event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
  const chord = chordOf(event);
  const inList =
    target === document.body || (target.closest(".link-list") && !target.closest(".sentence-input"));
  if (chord === "Escape" && !inList) return focusList();
  if (target.matches("input, textarea, select, [contenteditable]") || (!inList && CONTROL_KEYS.test(chord)))
    return;

  const command = commandForChord(chord);
  if (!command && !/^[1-9]$/.test(chord)) return;
  event.preventDefault();
  if (event.repeat && !command?.repeats) return;
  if (command) perform(editor, command);
  else togglePanelNumber(editor, Number(chord));
}
