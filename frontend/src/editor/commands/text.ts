import type { Editor } from "../editor";
import { counted } from "../../ui/format";
import { Refusal } from "../model/links";
import { mergeSentences, replaceText } from "../model/sentence-edits";
import { preferences } from "../preferences";
import { bringBack } from "../text/asides";
import type { CommandGroup } from "./command";

function restoreOriginal(editor: Editor): void {
  const place = editor.cursor.place.value;
  const original = editor.store.bitext.sentence(place)?.original;
  if (original == null) throw new Refusal("This sentence has its original text.");
  editor.submit({ ...replaceText(editor.store.bitext, place, original), realign: false });
}

function toggleAsides(editor: Editor): void {
  preferences.showAsides.value = !preferences.showAsides.value;
  const count = editor.asides.count("source") + editor.asides.count("target");
  if (preferences.showAsides.value) editor.tell(`Cleaning set ${counted(count, "piece")} of text aside.`);
}

function bringBackFirst(editor: Editor): void {
  const found = editor.asides.firstIn(editor.cursor.link.value, editor.cursor.column);
  if (!found) throw new Refusal("Nothing was set aside at this link.");
  bringBack(editor, found.side, found.aside);
}

export const TEXT: CommandGroup = {
  label: "Text",
  commands: [
    {
      name: "edit-text",
      label: "Edit or split the sentence",
      keys: ["E", "F2"],
      needs: "text",
      run: ({ typing, cursor }) => typing.start(cursor.place.value),
    },
    {
      name: "join",
      label: "Join the sentence with the next",
      keys: ["Shift+J"],
      needs: "text",
      run: (editor) => editor.correct(mergeSentences(editor.store.bitext, editor.cursor.place.value)),
    },
    {
      name: "original",
      label: "Restore the original text",
      keys: ["Shift+E"],
      needs: "text",
      run: restoreOriginal,
    },
    {
      name: "asides",
      label: "Show what cleaning set aside",
      keys: ["I"],
      checked: () => preferences.showAsides.value,
      run: toggleAsides,
    },
    {
      name: "bring-back",
      label: "Bring back what was set aside here",
      keys: ["Shift+I"],
      needs: "text",
      run: bringBackFirst,
    },
  ],
};
