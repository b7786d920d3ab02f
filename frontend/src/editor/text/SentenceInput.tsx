import { useLayoutEffect, useRef } from "preact/hooks";
import type { EditorProps } from "../editor";
import { directionOf } from "../../ui/format";
import { focusList } from "../list/focus";
import "./text.css";

export function SentenceInput({ editor }: EditorProps) {
  const { typing } = editor;
  const box = useRef<HTMLTextAreaElement>(null);

  function keep() {
    const element = box.current!;
    typing.draft = element.value;
    typing.caret = element.selectionStart;
    element.style.height = "0";
    element.style.height = `${element.scrollHeight + 2}px`;
  }

  useLayoutEffect(() => {
    const element = box.current!;
    element.value = typing.draft;
    element.setSelectionRange(typing.caret, typing.caret);
    element.focus({ preventScroll: true });
    keep();
  }, []);

  const finish = (action: () => void) => () => editor.attempt(action) && focusList();
  const save = finish(() => typing.save());
  const split = finish(() => typing.splitAt(box.current!.selectionStart));
  const cancel = finish(() => typing.cancel());

  function onKeyDown(event: KeyboardEvent) {
    if (event.isComposing || !["Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Escape") cancel();
    else if (event.ctrlKey || event.metaKey || event.shiftKey) split();
    else save();
  }

  const button = (label: string, key: string, onClick: () => void) => (
    <button type="button" class="button quiet" onClick={onClick}>
      {label} <kbd aria-hidden="true">{key}</kbd>
    </button>
  );
  return (
    <div class="sentence-input">
      <textarea
        ref={box}
        dir={directionOf(typing.draft)}
        aria-label="Sentence text"
        onInput={keep}
        onKeyUp={keep}
        onKeyDown={onKeyDown}
      />
      <div class="cluster">
        {button("Save", "Enter", save)}
        {button("Split at the caret", "⇧Enter", split)}
        {button("Cancel", "Esc", cancel)}
      </div>
    </div>
  );
}
