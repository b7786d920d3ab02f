import { clock, secondsOf } from "../clock";
import type { Desk } from "./desk";

interface Props {
  desk: Desk;
  label: string;
  value: string;
  isText?: boolean;
  onCommit: (typed: string) => void;
}

/** Stores on Enter or on leaving. What is being typed survives whatever arrives from the server. */
function Field({ desk, label, value, isText, onCommit }: Props) {
  const typing = desk.typing.value;
  const shared = {
    value: typing?.field === label ? typing.text : value,
    readOnly: !desk.canEdit,
    onInput(event: Event) {
      const text = (event.currentTarget as HTMLInputElement).value;
      desk.typing.value = { field: label, text, commit: () => text !== value && onCommit(text) };
    },
    onBlur: () => desk.commitTyping(),
    onKeyDown(event: KeyboardEvent) {
      const isDone = event.key === "Enter" && !event.shiftKey;
      if (event.isComposing || !(isDone || event.key === "Escape")) return;
      event.preventDefault();
      if (!isDone) desk.typing.value = null;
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
  const withTime = (set: (seconds: number) => void) => (typed: string) => {
    const seconds = secondsOf(typed);
    if (seconds === null) desk.problem.value = `“${typed}” is not a time. Write it as 1:23.45.`;
    else set(seconds);
  };
  function setText(typed: string) {
    if (typed.trim()) desk.store.write("edits", { position, text: typed.trim() });
    else desk.problem.value = "A caption cannot be empty, so it keeps its text.";
  }
  return (
    <div class="timing-fields" key={position}>
      <Field
        desk={desk}
        label="Start"
        value={clock(start)}
        onCommit={withTime((time) => desk.setStart(time))}
      />
      <Field desk={desk} label="End" value={clock(end)} onCommit={withTime((time) => desk.setEnd(time))} />
      <Field desk={desk} label={`Caption ${position + 1}`} value={text} isText onCommit={setText} />
    </div>
  );
}
