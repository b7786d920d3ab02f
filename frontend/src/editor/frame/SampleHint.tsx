import { X } from "lucide-preact";
import type { EditorProps } from "../editor";
import { focusList } from "../list/LinkList";
import { preferences } from "../preferences";
import "./notices.css";

const STEPS = [
  "These subtitles' clocks are out of step, so the rows do not match. Click a sentence near the top, then its translation on the right.",
  "That anchor shifted the clock. The two also run at different speeds, so anchor one more pair near the end.",
  "Two anchors set the clock. Now press Enter to confirm each link, or ? for all the keys. Click an anchor to remove it.",
];

export function SampleHint({ editor }: EditorProps) {
  const { alignment, store } = editor;
  if (preferences.sampleHintSeen.value || !alignment.can_edit || !alignment.bitext.name.startsWith("Sample:"))
    return null;

  function dismiss() {
    preferences.sampleHintSeen.value = true;
    focusList();
  }

  return (
    <div class="sample-hint" role="note">
      <p>{STEPS[store.anchors.value.length] ?? STEPS.at(-1)}</p>
      <button type="button" class="button quiet icon" aria-label="Dismiss the hint" onClick={dismiss}>
        <X />
      </button>
    </div>
  );
}
