import { expect, test, vi } from "vitest";
import { chordLabel, chordOf } from "../../ui/chords";
import { GROUPS } from "./table";

vi.mock("../../shell/theme", () => ({ toggleTheme() {} }));

test.each([
  ["m", "KeyM", {}, "M"],
  ["M", "KeyM", {}, "M"], // Caps Lock
  ["M", "KeyM", { shiftKey: true }, "Shift+M"],
  ["z", "KeyY", { metaKey: true }, "Ctrl+Z"], // German
  ["/", "Digit7", { shiftKey: true }, "/"], // German
  ["&", "Digit1", {}, "1"], // French
  ["ь", "KeyM", {}, "M"], // Russian
  ["Enter", "Enter", { shiftKey: true }, "Shift+Enter"],
  [" ", "Space", {}, "Space"],
])("%s on %s is read as its chord", (key, code, held, chord) => {
  const press = { key, code, ctrlKey: false, metaKey: false, shiftKey: false, altKey: false, ...held };
  expect(chordOf(press)).toBe(chord);
});

test("a chord's label uses the signs on the keys", () => {
  expect(chordLabel("Shift+ArrowDown")).toBe("⇧↓");
});

test("every command has a key and a name of its own", () => {
  const commands = GROUPS.flatMap((group) => group.commands);
  const names = commands.flatMap((command) => [command.name, ...command.keys]);
  expect(commands.filter((command) => !command.keys.length)).toEqual([]);
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});
