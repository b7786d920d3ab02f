import type { Side } from "../../api/types";
import type { EditorProps } from "../editor";

import { preferences } from "../preferences";
import { bringBack } from "./asides";
import "./text.css";

interface Props extends EditorProps {
  side: Side;
  sentence: number;
  trailing?: boolean;
  layout: string;
}

export function AsideLines({ editor, side, sentence, trailing }: Props) {
  if (!preferences.showAsides.peek()) return null;
  return (
    <>
      {editor.asides.beside({ side, key: sentence }, trailing).map((aside) => (
        <div key={aside.key} class={editor.traits[side].timed ? "aside timed" : "aside"}>
          <span class="aside-kind">{aside.kind}</span>
          <span class="aside-text" dir="auto">
            {aside.text}
          </span>
          {editor.traits.can_edit_sentences && (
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
