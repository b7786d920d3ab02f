import type { Editor } from "../editor";

/** One action: the source of its key, its menu item and its line in the list of keys. */
export interface Command {
  name: string;
  label: string;
  /** For a button, where the label is too long. */
  short?: string;
  /** As `chordOf` names them; the first is the one shown. */
  keys: string[];
  needs?: "edit" | "aligner" | "text" | "times";
  /** Holding its key down repeats it. Edits do not, so that a resting finger confirms nothing. */
  repeats?: boolean;
  enabled?: (editor: Editor) => boolean;
  checked?: (editor: Editor) => boolean;
  /** Throws a Refusal to tell the user why not. */
  run: (editor: Editor) => void;
}

export interface CommandGroup {
  label: string;
  commands: Command[];
}
