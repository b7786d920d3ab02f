import type { Side } from "../../api/types";
import { clickSentence } from "../anchors/anchoring";
import { commandNamed, perform, tooltip } from "../commands/table";
import type { EditorProps } from "../editor";
import { clock, directionOf } from "../../ui/format";
import { anchorKey, placeId } from "../model/links";
import { SentenceInput } from "../text/SentenceInput";
import { marked } from "./marked";

interface Props extends EditorProps {
  side: Side;
  sentence: number;
  isFirst: boolean;
  isLast: boolean;
  isCursor: boolean;
  inCursorLink: boolean;
  layout: string;
}

export function SentenceLine({
  editor,
  side,
  sentence: key,
  isFirst,
  isLast,
  isCursor,
  inCursorLink,
}: Props) {
  const { cursor, store, traits } = editor;
  const place = { side, key };
  const id = placeId(place);
  const sentence = store.bitext.sentence(place);
  const position = store.bitext[side].position(key);
  const isSelected = cursor.selection.value.has(id);
  const armed = cursor.armed.value;
  const proposal = editor.proposals.current.value;
  const previous = store.bitext[side].get(store.bitext[side].keys[position - 1] ?? -1);
  const classes = [
    "sentence",
    isCursor && "cursor",
    isSelected && "selected",
    armed && (armed.side === side ? armed.key === key && "armed" : "anchor-choice"),
    proposal && anchorKey(proposal.anchor, side) === key && "proposed",
    sentence &&
      previous &&
      !traits[side].timed &&
      previous.paragraph !== sentence.paragraph &&
      "opens-paragraph",
  ];

  function onClick(event: MouseEvent) {
    const target = event.target as Element;
    if (target.closest("button, .sentence-input")) return;
    editor.attempt(() => {
      editor.typing.save();
      const adds = event.ctrlKey || event.metaKey;
      // Dragging over words to copy them, or a double click, is no step towards an anchor.
      const isPlain = !adds && !event.shiftKey && event.detail < 2 && getSelection()?.isCollapsed;
      if (isPlain && target.closest(".sentence-text")) return clickSentence(editor, place);
      cursor.armed.value = null;
      if (event.shiftKey) return cursor.extendTo(place);
      if (adds && armed && placeId(armed) !== id) cursor.toggle(armed);
      if (adds || target.closest(".sentence-number, .sentence-time")) cursor.toggle(place);
      cursor.put(place);
    });
  }

  const mover = (direction: "up" | "down") => {
    const command = commandNamed(`${side}-${direction}`);
    const move = () => {
      cursor.put(place);
      perform(editor, command, { scroll: false });
    };
    return (
      <button
        type="button"
        class={direction}
        tabIndex={-1}
        aria-label={command.label}
        title={tooltip(command)}
        onClick={move}
      />
    );
  };

  const spans = sentence && [
    ...editor.search.spansIn(side, sentence.text),
    ...(inCursorLink ? editor.explainer.spansIn(place, sentence.text) : []),
  ];
  const language = traits[side].language;
  return (
    <div
      id={id}
      class={classes.filter(Boolean).join(" ")}
      onClick={onClick}
      onMouseDown={(event) => event.shiftKey && editor.typing.id.value !== id && event.preventDefault()}
    >
      <span class="sentence-number" title="Click to select">
        {position + 1}
        {isSelected && <span class="visually-hidden">, selected</span>}
      </span>
      {traits[side].timed && (
        <span class="sentence-time">{sentence?.start != null && clock(sentence.start)}</span>
      )}
      {editor.typing.id.value === id ? (
        <SentenceInput editor={editor} />
      ) : (
        <span
          class={sentence ? "sentence-text" : "sentence-text loading"}
          dir={directionOf(sentence?.text ?? "")}
          lang={language === "und" ? undefined : language}
          onDblClick={() => perform(editor, commandNamed("edit-text"), { scroll: false })}
        >
          {sentence && marked(sentence.text, spans!)}
          {sentence?.original != null && (
            <span
              class="edited"
              role="img"
              aria-label="Edited"
              title={`Edited. It was: ${sentence.original}`}
            />
          )}
        </span>
      )}
      <span class="sentence-movers">
        {traits.can_edit && isFirst && mover("up")}
        {traits.can_edit && isLast && mover("down")}
      </span>
    </div>
  );
}
