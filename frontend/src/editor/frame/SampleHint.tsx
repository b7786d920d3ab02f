import { X } from "lucide-preact";
import type { Editor, EditorProps } from "../editor";
import { focusList } from "../list/focus";
import type { Bitext } from "../model/bitext";
import { SIDES } from "../model/links";
import { preferences } from "../preferences";
import "./notices.css";

/** It names the sentences, since the newcomer may not read the second language. */
function hint(bitext: Bitext, anchors: number): string {
  const [first, last] = [0, -1].map((end) =>
    SIDES.map((side) => `“${bitext[side].get(bitext[side].keys.at(end)!)?.text ?? "…"}”`).join(", then "),
  );
  if (anchors === 0) return `The two clocks are out of step. To set an anchor, click ${first}`;
  if (anchors === 1) return `The clocks also drift apart. At the end, click ${last}`;
  return "Two anchors fix the clock. Now press Enter to confirm each link, or ? for all the keys.";
}

export function showsSampleHint({ traits }: Editor): boolean {
  return !preferences.sampleHintSeen.value && traits.can_edit && traits.bitext.name.startsWith("Sample:");
}

export function SampleHint({ editor }: EditorProps) {
  const { store } = editor;
  if (!showsSampleHint(editor)) return null;

  function dismiss() {
    preferences.sampleHintSeen.value = true;
    focusList();
  }

  return (
    <div class="sample-hint" role="note">
      <p>{hint(store.watched(), store.anchors.value.length)}</p>
      <button type="button" class="button quiet icon" aria-label="Dismiss the hint" onClick={dismiss}>
        <X />
      </button>
    </div>
  );
}
