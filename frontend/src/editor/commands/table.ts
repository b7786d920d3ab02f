import type { Editor } from "../editor";
import { ANCHORING } from "./anchors";
import { chordLabel } from "../../ui/chords";
import type { Command, CommandGroup } from "./command";
import { FINDING } from "./finding";
import { CONFIRMING, CORRECTING } from "./links";
import { MOVING } from "./moving";
import { TEXT } from "./text";
import { VIEWING } from "./viewing";

/** Every action of the editor. The keys, the menus, the buttons and `?` all come from here. */
export const GROUPS: CommandGroup[] = [CONFIRMING, CORRECTING, ANCHORING, TEXT, FINDING, MOVING, VIEWING];

const COMMANDS = GROUPS.flatMap((group) => group.commands);
const BY_NAME = new Map(COMMANDS.map((command) => [command.name, command]));

export function commandNamed(name: string): Command {
  return BY_NAME.get(name)!;
}

export function commandForChord(chord: string): Command | undefined {
  return COMMANDS.find((command) => command.keys.includes(chord));
}

/** Why this user cannot use the command on this alignment, if so. */
export function obstacle({ traits, isTimed }: Editor, { needs }: Command): string | null {
  if (needs === "times") return isTimed ? null : "These documents have no times.";
  if (needs && !traits.can_edit) return "You may read this alignment, but not change it.";
  if (needs === "aligner" && traits.unaided) return "This alignment is made by people alone.";
  if (needs === "text" && !traits.can_edit_sentences)
    return "You may change the links here, but not the text.";
  return null;
}

export function groupsFor(editor: Editor): CommandGroup[] {
  return GROUPS.map(({ label, commands }) => ({
    label,
    commands: commands.filter((one) => !obstacle(editor, one)),
  })).filter(({ commands }) => commands.length);
}

export function tooltip(command: Command): string {
  return `${command.label.replace("…", "")} (${chordLabel(command.keys[0]!)})`;
}

/** A translation that the aligner asks for may be far away, so the user may move and search to reach it. */
function keepsArmed({ anchorRequests }: Editor, { name, needs }: Command): boolean {
  if (!anchorRequests.isAnswering.value) return false;
  return needs ? name === "anchor" : name !== "escape" && name !== "select";
}

/** `scroll: false` is for a click in a row, which must stay under the pointer. */
export function perform(editor: Editor, command: Command, { scroll = true } = {}): void {
  const { cursor, typing } = editor;
  const reason = obstacle(editor, command);
  if (reason) return editor.tell(reason, { refused: true });
  editor.attempt(() => {
    if (!keepsArmed(editor, command)) cursor.armed.value = null;
    typing.save();
    if (command.name !== "escape") editor.message.value = null;
    if (command.needs === "aligner" && editor.auditing.open.value)
      return editor.tell("Nothing is realigned while an audit is open.", { refused: true });
    if (command.enabled?.(editor) === false) return editor.tell(`There is nothing to ${command.name}.`);
    const reveals = cursor.reveals.peek();
    command.run(editor);
    if (!scroll) cursor.reveals.value = reveals;
    // An edit by key must never happen out of sight.
    else if (command.needs === "edit" || command.needs === "text") cursor.reveal();
  });
}
