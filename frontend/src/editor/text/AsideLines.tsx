import type { Aside, Side } from "../../api/types";
import type { Editor, EditorProps } from "../editor";
import { restoreAside } from "../model/sentence-edits";
import { preferences } from "../preferences";
import "./text.css";

interface Props extends EditorProps {
  side: Side;
  sentence: number;
  trailing?: boolean;
  layout: string;
}

export function bringBack(editor: Editor, side: Side, aside: Aside): void {
  editor.correct(restoreAside(side, aside));
  editor.cursor.put({ side, key: aside.key });
}

export function AsideLines({ editor, side, sentence, trailing }: Props) {
  if (!preferences.showAsides.peek()) return null;
  return (
    <>
      {editor.asides.beside({ side, key: sentence }, trailing).map((aside) => (
        <div key={aside.key} class={editor.alignment[side].timed ? "aside timed" : "aside"}>
          <span class="aside-kind">{aside.kind}</span>
          <span class="aside-text" dir="auto">
            {aside.text}
          </span>
          {editor.alignment.can_edit_sentences && (
            <button
              type="button"
              tabIndex={-1}
              onClick={() => editor.attempt(() => bringBack(editor, side, aside))}
            >
              Bring back
            </button>
          )}
        </div>
      ))}
    </>
  );
}
