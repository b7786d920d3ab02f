import { toggleAnchor } from "../anchors/anchoring";
import { PROPOSALS_PANEL } from "../anchors/proposals";
import type { Editor } from "../editor";
import { Refusal } from "../model/links";
import { preferences } from "../preferences";
import type { CommandGroup } from "./command";

function goToAnchor({ cursor, store }: Editor, direction: -1 | 1): void {
  const rowOf = (key: number) =>
    store.rows.value.indexOf(store.bitext.table.holder({ side: "source", key })!);
  const anchors = direction > 0 ? store.anchors.value : store.anchors.value.toReversed();
  const anchor = anchors.find(([key]) => (rowOf(key) - cursor.row.value) * direction > 0) ?? anchors[0];
  if (!anchor) throw new Refusal("There is no anchor yet.");
  cursor.goTo({ side: "source", key: anchor[0] });
}

export const ANCHORING: CommandGroup = {
  label: "Align",
  commands: [
    {
      name: "anchor",
      label: "Pin an anchor here, or remove it",
      short: "Anchor",
      keys: ["P"],
      needs: "edit",
      run: toggleAnchor,
    },
    {
      name: "next-anchor",
      label: "Next anchor",
      keys: ["."],
      repeats: true,
      run: (editor) => goToAnchor(editor, 1),
    },
    {
      name: "previous-anchor",
      label: "Previous anchor",
      keys: [","],
      repeats: true,
      run: (editor) => goToAnchor(editor, -1),
    },
    {
      name: "answer-request",
      label: "Anchor where the aligner is lost",
      short: "Find it",
      keys: ["T"],
      needs: "aligner",
      run: ({ anchorRequests }) => anchorRequests.answer(),
    },
    {
      name: "propose",
      label: "Propose anchors…",
      keys: ["Shift+P"],
      needs: "aligner",
      run() {
        preferences.panel.value = PROPOSALS_PANEL;
        requestAnimationFrame(() => document.getElementById("propose-anchors")?.focus());
      },
    },
    {
      name: "accept",
      label: "Accept the proposed anchor",
      keys: ["Y"],
      needs: "aligner",
      run: ({ proposals }) => proposals.decide(true),
    },
    {
      name: "reject",
      label: "Reject the proposed anchor",
      keys: ["Shift+Y"],
      needs: "aligner",
      run: ({ proposals }) => proposals.decide(false),
    },
    {
      name: "realign",
      label: "Realign…",
      short: "Realign",
      keys: ["R"],
      needs: "aligner",
      run: ({ dialog }) => (dialog.value = "realign"),
    },
    {
      name: "realign-nearby",
      label: "Realign near each correction",
      keys: ["Shift+R"],
      needs: "edit",
      checked: () => preferences.realignNearby.value,
      run(editor) {
        const on = (preferences.realignNearby.value = !preferences.realignNearby.value);
        editor.tell(
          on ? "A correction now realigns the links near it." : "A correction now changes nothing else.",
        );
      },
    },
    {
      name: "reset",
      label: "Reset…",
      keys: ["Shift+Backspace"],
      needs: "aligner",
      run: ({ dialog }) => (dialog.value = "reset"),
    },
  ],
};
