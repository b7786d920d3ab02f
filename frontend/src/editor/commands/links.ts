import type { Link, Side } from "../../api/types";
import type { Editor } from "../editor";
import { counted } from "../../ui/format";
import * as corrections from "../model/corrections";
import { firstPlace, placesOf, Refusal, SIDES } from "../model/links";
import type { Put } from "../model/operations";
import type { Command, CommandGroup } from "./command";

const MOVE_KEYS = { source: { up: "Q", down: "A" }, target: { up: "W", down: "S" } };

/** The cursor's link, unless it changed under the user's hands before they could have read it. */
function readLink({ cursor, highlights }: Editor): Link {
  if (highlights.isUnread(cursor.link.value))
    throw new Refusal("This link has just changed. Look at it again.");
  return cursor.link.value;
}

/** The cursor stays with its link, not with a sentence that leaves it. */
function move(editor: Editor, put: Put): void {
  const { cursor } = editor;
  const link = cursor.link.value;
  const left = put.links!.find((one) =>
    SIDES.every((side) => one[side].every((key) => link[side].includes(key))),
  );
  editor.correct(put);
  const { side, key } = cursor.place.value;
  if (left && !left[side].includes(key)) cursor.goToLink(left);
}

function moves(side: Side): Command[] {
  const { up, down } = MOVE_KEYS[side];
  const command = (
    name: string,
    label: string,
    key: string,
    make: typeof corrections.push,
    way: -1 | 1,
  ): Command => ({
    name: `${side}-${name}`,
    label,
    keys: [key],
    needs: "edit",
    run: (editor) => move(editor, make(editor.store.bitext, readLink(editor), side, way)),
  });
  return [
    command("up", `Move the first ${side} sentence up`, up, corrections.push, -1),
    command("down", `Move the last ${side} sentence down`, down, corrections.push, 1),
    command("from-below", `Take a ${side} sentence from below`, `Shift+${up}`, corrections.pull, 1),
    command("from-above", `Take a ${side} sentence from above`, `Shift+${down}`, corrections.pull, -1),
  ];
}

function setConfirmed(editor: Editor, links: readonly Link[], confirmed: boolean): number {
  const put = corrections.setConfirmed(links, confirmed);
  if (put.links!.length) editor.submit({ ...put, realign: false });
  editor.cursor.clearSelection();
  return put.links!.length;
}

function confirm(editor: Editor): void {
  readLink(editor);
  setConfirmed(editor, editor.chosenLinks(), true);
}

function goOn(editor: Editor): void {
  const { cursor, scope } = editor;
  if (editor.auditing.open.value) return nextDoubt(editor);
  const next = scope.seek(1, (link) => !link.confirmed && scope.covers(link), false);
  const { links, confirmed } = scope.progress.value;
  if (confirmed === links) editor.tell("Every link is confirmed.");
  else if (!next) editor.tell("No unconfirmed link is left below. D leads to those above.");
  cursor.goToLink(next ?? scope.beside(1));
}

export function nextDoubt(editor: Editor): void {
  if (editor.auditing.open.value) {
    if (!editor.auditing.next()) editor.tell("Every link of the audit is read. Finish it above.");
    return;
  }
  if (editor.doubts.next()) return;
  editor.tell(
    editor.scope.passing.value
      ? "Every link that the filter shows is confirmed."
      : "Every link is confirmed.",
  );
}

function merge(editor: Editor, direction: -1 | 1): void {
  const chosen = editor.chosenLinks();
  const { bitext } = editor.store;
  editor.correct(
    chosen.length > 1
      ? corrections.merge(chosen)
      : corrections.mergeWithNeighbour(bitext, readLink(editor), direction),
  );
}

function split(editor: Editor): void {
  const put = corrections.split(editor.store.bitext, readLink(editor), editor.cursor.place.value);
  editor.correct(put);
  editor.cursor.goToLink(put.links![0]);
}

function markUntranslated(editor: Editor): void {
  const { cursor, store } = editor;
  const link = readLink(editor);
  const places = cursor.chosen();
  editor.correct(corrections.untranslated(places));
  // What is left of the link still needs a decision, wherever it now stands.
  const left = placesOf(link).find((place) => !store.bitext.table.holder(place)!.confirmed);
  if (left) cursor.goToLink(store.bitext.table.holder(left));
}

function linkSelection(editor: Editor): void {
  const places = editor.cursor.selectedAcross();
  if (places.length < 2)
    throw new Refusal("Select the sentences to link first: press Space on each, or click its number.");
  const put = corrections.linkTogether(places);
  editor.correct(put);
  editor.cursor.put(firstPlace(put.links![0]!, editor.cursor.column));
}

const edit = (command: Command): Command => ({ ...command, needs: "edit" });

export const CONFIRMING: CommandGroup = {
  label: "Check",
  commands: [
    edit({
      name: "confirm-next",
      label: "Confirm and go on",
      short: "Confirm",
      keys: ["Enter"],
      run(editor) {
        confirm(editor);
        goOn(editor);
      },
    }),
    edit({
      name: "confirm-doubt",
      label: "Confirm and go to the next doubt",
      keys: ["C"],
      run(editor) {
        confirm(editor);
        nextDoubt(editor);
      },
    }),
    edit({ name: "confirm", label: "Confirm and stay", keys: ["Ctrl+Enter"], run: confirm }),
    edit({
      name: "confirm-above",
      label: "Confirm this and everything above",
      keys: ["Shift+Enter"],
      run(editor) {
        if (editor.auditing.open.value) throw new Refusal("In an audit, each link is confirmed by itself.");
        const { links } = editor.scope.shown.value;
        const above = links
          .slice(0, links.indexOf(readLink(editor)) + 1)
          .filter((link) => editor.scope.covers(link));
        const count = setConfirmed(editor, above, true);
        editor.tell(`${counted(count, "link")} confirmed.`, { undoable: count > 0 });
        goOn(editor);
      },
    }),
    edit({
      name: "unconfirm",
      label: "Unconfirm",
      keys: ["Backspace", "Delete"],
      run: (editor) => void setConfirmed(editor, editor.chosenLinks(), false),
    }),
    {
      name: "audit",
      label: "Audit the rest…",
      keys: ["Shift+U"],
      run: ({ dialog }) => (dialog.value = "audit"),
    },
  ],
};

export const CORRECTING: CommandGroup = {
  label: "Correct",
  commands: [
    edit({
      name: "merge",
      label: "Merge with the link below",
      short: "Merge",
      keys: ["M"],
      run: (editor) => merge(editor, 1),
    }),
    edit({
      name: "merge-up",
      label: "Merge with the link above",
      keys: ["Shift+M"],
      run: (editor) => merge(editor, -1),
    }),
    edit({ name: "split", label: "Split the link at the cursor", short: "Split", keys: ["X"], run: split }),
    edit({
      name: "untranslated",
      label: "Mark the sentence untranslated",
      short: "Untranslated",
      keys: ["U"],
      run: markUntranslated,
    }),
    edit({
      name: "link",
      label: "Link the selected sentences",
      short: "Link",
      keys: ["L"],
      run: linkSelection,
    }),
    ...moves("source"),
    ...moves("target"),
    edit({
      name: "undo",
      label: "Undo",
      keys: ["Z", "Ctrl+Z"],
      enabled: ({ alignment, store }) => store.outbox.mayTurn("undo", alignment),
      run: (editor) => editor.submit({ route: "undo" }),
    }),
    edit({
      name: "redo",
      label: "Redo",
      keys: ["Shift+Z", "Ctrl+Shift+Z", "Ctrl+Y"],
      enabled: ({ alignment, store }) => store.outbox.mayTurn("redo", alignment),
      run: (editor) => editor.submit({ route: "redo" }),
    }),
  ],
};
