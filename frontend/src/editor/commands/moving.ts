import type { Editor } from "../editor";
import type { Command, CommandGroup } from "./command";

function step({ cursor, scope }: Editor, direction: -1 | 1): void {
  cursor.step(direction, scope.beside(direction));
}

function page({ cursor, scope }: Editor, direction: -1 | 1): void {
  const { first, last } = scope.inSight.value;
  const rows = scope.passing.value ? 10 : Math.max(1, last - first - 2);
  cursor.goToLink(scope.beside(direction * rows));
}

function extend({ cursor, store }: Editor, direction: -1 | 1): void {
  const { side, key } = cursor.place.value;
  const text = store.bitext[side];
  cursor.extendTo({ side, key: text.keys[text.position(key) + direction] ?? key });
}

function escape(editor: Editor): void {
  const { cursor, search, message } = editor;
  if (cursor.selection.value.size) cursor.clearSelection();
  else if (search.query.value) search.query.value = "";
  else if (!message.value) editor.video.pause();
  message.value = null;
}

function motion(name: string, label: string, keys: string[], run: Command["run"]): Command {
  return { name, label, keys, run, repeats: true };
}

export const MOVING: CommandGroup = {
  label: "Go",
  commands: [
    motion("down", "Next sentence", ["ArrowDown"], (editor) => step(editor, 1)),
    motion("up", "Previous sentence", ["ArrowUp"], (editor) => step(editor, -1)),
    motion("left", "Source side", ["ArrowLeft"], ({ cursor }) => cursor.switchTo("source")),
    motion("right", "Target side", ["ArrowRight"], ({ cursor }) => cursor.switchTo("target")),
    motion("next", "Next link", ["J"], ({ cursor, scope }) => cursor.goToLink(scope.beside(1))),
    motion("previous", "Previous link", ["K"], ({ cursor, scope }) => cursor.goToLink(scope.beside(-1))),
    motion("page-down", "A screen down", ["PageDown"], (editor) => page(editor, 1)),
    motion("page-up", "A screen up", ["PageUp"], (editor) => page(editor, -1)),
    motion("start", "Start", ["Home"], ({ cursor, scope }) => cursor.goToLink(scope.shown.value.links[0])),
    motion("end", "End", ["End"], ({ cursor, scope }) => cursor.goToLink(scope.shown.value.links.at(-1), -1)),
    {
      name: "go-to",
      label: "Go to a number or a time…",
      keys: ["G"],
      run: ({ dialog }) => (dialog.value = "go-to"),
    },
    {
      name: "select",
      label: "Select the sentence",
      keys: ["Space"],
      run: ({ cursor }) => cursor.toggle(cursor.place.value),
    },
    motion("select-down", "Select downwards", ["Shift+ArrowDown"], (editor) => extend(editor, 1)),
    motion("select-up", "Select upwards", ["Shift+ArrowUp"], (editor) => extend(editor, -1)),
    { name: "escape", label: "Clear the selection or the search", keys: ["Escape"], run: escape },
  ],
};
