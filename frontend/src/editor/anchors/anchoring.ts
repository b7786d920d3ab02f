import type { Anchor } from "../../api/types";
import type { EditorCore } from "../core";
import { setAnchor } from "../model/corrections";
import { isTwoSided, linkOf, type Place, Refusal, sameAnchor } from "../model/links";

export function addAnchor(editor: EditorCore, anchor: Anchor): void {
  const { bitext } = editor.store;
  const name = bitext.anchorName(anchor);
  if (bitext.table.anchors.some((other) => sameAnchor(other, anchor))) {
    throw new Refusal(`Anchor ${name} is set already. Click the anchor to remove it.`);
  }
  const put = setAnchor(bitext, ...anchor);
  editor.submit(put);
  editor.tell(put.anchors_removed?.length ? `Anchor moved to ${name}.` : `Anchor ${name} set.`, {
    undoable: true,
  });
}

export function removeAnchor(editor: EditorCore, anchor: Anchor): void {
  editor.submit({ route: "edits", kind: "anchor", anchors_removed: [anchor] });
  editor.tell(`Anchor ${editor.store.bitext.anchorName(anchor)} removed.`, { undoable: true });
}

/** The first click arms a sentence, and one on the other side anchors the two. Any key disarms it. */
export function clickSentence(editor: EditorCore, place: Place): void {
  const { cursor } = editor;
  const first = cursor.armed.value;
  cursor.clearSelection();
  cursor.put(place);
  editor.message.value = null;
  const disarms = first !== null && (first.side !== place.side || first.key === place.key);
  cursor.armed.value = disarms || !editor.alignment.can_edit ? null : place;
  if (!first || first.side === place.side) return;
  const { source, target } = linkOf([first, place]);
  addAnchor(editor, [source[0]!, target[0]!]);
}

function anchorArmed(editor: EditorCore, armed: Place): void {
  const place = editor.cursor.place.value;
  if (place.side === armed.side) throw new Refusal("Go to the translation on the other side first.");
  clickSentence(editor, place);
}

/** Anchors the selection's first sentence on each side; with no selection, the link's. Again removes it. */
export function toggleAnchor(editor: EditorCore): void {
  const { cursor, store } = editor;
  if (cursor.armed.value) return anchorArmed(editor, cursor.armed.value);
  const selected = cursor.selectedAcross();
  const link = selected.length ? linkOf(selected) : null;
  const { source, target } = link ?? cursor.link.value;
  const standing = store.anchors.value.find((anchor) =>
    link ? sameAnchor(anchor, [source[0]!, target[0]!]) : anchor[0] === source[0] || anchor[1] === target[0],
  );
  if (standing) removeAnchor(editor, standing);
  else if (isTwoSided({ source, target })) addAnchor(editor, [source[0]!, target[0]!]);
  else
    throw new Refusal(
      "An anchor needs a sentence on each side. Select one with Space, then go to the other.",
    );
  cursor.clearSelection();
}
