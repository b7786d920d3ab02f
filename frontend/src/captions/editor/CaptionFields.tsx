import { useState } from "preact/hooks";
import { clock, secondsOf } from "../clock";
import type { Desk } from "./desk";

interface Props {
  label: string;
  value: string;
  readOnly: boolean;
  isText?: boolean;
  onCommit: (typed: string) => void;
}

/** Stores on Enter or on leaving. What is being typed survives whatever arrives from the server. */
function Field({ label, value, readOnly, isText, onCommit }: Props) {
  const [typed, setTyped] = useState<string | null>(null);
  const shared = {
    value: typed ?? value,
    readOnly,
    onInput: (event: Event) => setTyped((event.currentTarget as HTMLInputElement).value),
    onBlur(event: Event) {
      const entered = (event.currentTarget as HTMLInputElement).value;
      setTyped(null);
      if (entered !== value) onCommit(entered);
    },
    onKeyDown(event: KeyboardEvent) {
      const isDone = event.key === "Enter" && !event.shiftKey;
      if (event.isComposing || !(isDone || event.key === "Escape")) return;
      event.preventDefault();
      if (!isDone) (event.currentTarget as HTMLInputElement).value = value;
      document.querySelector<HTMLElement>(".timing-list")?.focus();
    },
  };
  return (
    <label class="field">
      <span class="muted">{label}</span>
      {isText ? <textarea rows={2} dir="auto" {...shared} /> : <input {...shared} />}
    </label>
  );
}

export function CaptionFields({ desk }: { desk: Desk }) {
  const { position, start, end, text } = desk.caption;
  const readOnly = !desk.canEdit;
  const withTime = (set: (seconds: number) => void) => (typed: string) => {
    const seconds = secondsOf(typed);
    if (seconds === null) desk.store.problem.value = `“${typed}” is not a time. Write it as 1:23.45.`;
    else if (desk.selected.value === position) set(seconds);
  };
  const setText = (typed: string) =>
    typed.trim() && desk.store.write("edits", { position, text: typed.trim() });
  return (
    <div class="timing-fields" key={position}>
      <Field
        label="Start"
        value={clock(start)}
        readOnly={readOnly}
        onCommit={withTime((time) => desk.setStart(time))}
      />
      <Field
        label="End"
        value={clock(end)}
        readOnly={readOnly}
        onCommit={withTime((time) => desk.setEnd(time))}
      />
      <Field label={`Caption ${position + 1}`} value={text} readOnly={readOnly} isText onCommit={setText} />
    </div>
  );
}
