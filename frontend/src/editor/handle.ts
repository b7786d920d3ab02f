import type { Editor } from "./editor";
import type { EditorExtension, EditorHandle } from "./extension";

const registered: EditorExtension[] = [];

export function registerExtensions(found: EditorExtension[]): void {
  registered.push(...found);
}

export function extensions(): EditorExtension[] {
  return registered;
}

const handles = new WeakMap<Editor, EditorHandle>();

/** The same object each time, so that it can be a hook's dependency. */
export function handleOf(editor: Editor): EditorHandle {
  if (!handles.has(editor)) handles.set(editor, newHandle(editor));
  return handles.get(editor)!;
}

function newHandle(editor: Editor): EditorHandle {
  const { store, cursor, connection } = editor;
  return {
    alignment: store.alignment,
    links: store.rows,
    anchors: store.anchors,
    cursor: cursor.place,
    cursorLink: cursor.link,
    progress: editor.scope.progress,
    sentenceCount: (side) => store.bitext[side].keys.length,
    positionOf: (side, key) => store.bitext[side].position(key),
    keyAt: (side, position) => store.bitext[side].keys[position],
    sentence: (side, key) => store.watched()[side].get(key),
    goTo: (side, key) => cursor.goTo({ side, key }),
    putLinks: (links, kind = "link") => editor.attempt(() => editor.submit({ route: "edits", kind, links })),
    setAnchors: (anchors_added, anchors_removed = []) =>
      editor.attempt(() => editor.submit({ route: "edits", kind: "anchor", anchors_added, anchors_removed })),
    whenSaved: () => connection.queue.whenSaved(),
    reloadAlignment: () => connection.reloadAlignment(),
    limitTo: (parts) => (editor.scope.parts.value = parts),
    tell: (message) => editor.tell(message),
  };
}
