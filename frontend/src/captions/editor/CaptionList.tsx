import { Pin } from "lucide-preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { clock } from "../clock";
import type { Caption } from "../types";
import type { Desk } from "./desk";
import { standingOf, verdictOf } from "./standing";

function Row({ desk, caption, selected }: { desk: Desk; caption: Caption; selected: boolean }) {
  const { position, start, end, text, pinned } = caption;
  // An hour has a thousand rows, and a keystroke changes two.
  return useMemo(
    () => (
      <div
        id={`caption-${position}`}
        class={`timing-row ${standingOf(caption)}`}
        role="option"
        aria-selected={selected}
        onClick={() => desk.select(position)}
        onDblClick={() => desk.playCaption()}
      >
        <span class="muted">{position + 1}</span>
        <span>{clock(start)}</span>
        <span class="muted">{clock(end)}</span>
        <span class="timing-text" dir="auto">
          {text}
        </span>
        <span class="timing-verdict">
          {pinned && <Pin aria-hidden="true" />} {verdictOf(caption)}
        </span>
      </div>
    ),
    [caption, selected],
  );
}

export function CaptionList({ desk }: { desk: Desk }) {
  const list = useRef<HTMLDivElement>(null);
  const selected = desk.selected.value;
  useLayoutEffect(() => list.current?.focus(), []);
  useLayoutEffect(
    () => void list.current?.children[selected]?.scrollIntoView({ block: "nearest" }),
    [selected],
  );
  return (
    <div
      ref={list}
      class="timing-list"
      role="listbox"
      tabIndex={0}
      aria-label="Captions"
      aria-activedescendant={`caption-${selected}`}
    >
      {desk.store.captions.value.map((caption) => (
        <Row key={caption.position} desk={desk} caption={caption} selected={caption.position === selected} />
      ))}
    </div>
  );
}
