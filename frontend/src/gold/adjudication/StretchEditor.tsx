import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Link } from "../../api/types";
import type { Place } from "../../editor/extension";
import { SentenceText, SIDES } from "../comparing/LinkRows";
import type { Texts } from "../types";
import { KeyButton, useKeys } from "./keys";
import { across, mergedWithNext, moved, neighbour, setApart } from "./regrouping";

interface Props {
  links: Link[];
  texts: Texts;
  onSave: (links: Link[]) => void;
  onCancel: () => void;
}

/** For a stretch that nobody got right: regroups its sentences. */
export function StretchEditor({ links, texts, onSave, onCancel }: Props) {
  const [rows, setRows] = useState(links);
  const [place, setPlace] = useState<Place>(() => {
    const side = links[0]!.source.length ? "source" : "target";
    return { side, key: links[0]![side][0]! };
  });
  const box = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    box.current!.scrollIntoView({ block: "nearest" });
  }, []);
  useLayoutEffect(() => {
    box.current!.querySelector("[aria-pressed=true]")?.scrollIntoView({ block: "nearest" });
  }, [place, rows]);
  const edits = [
    { label: "Move up", chord: "Shift+ArrowUp", shown: "⇧↑", run: () => setRows(moved(rows, place, -1)) },
    { label: "Move down", chord: "Shift+ArrowDown", shown: "⇧↓", run: () => setRows(moved(rows, place, 1)) },
    { label: "Merge below", chord: "M", shown: "M", run: () => setRows(mergedWithNext(rows, place)) },
    { label: "Untranslated", chord: "U", shown: "U", run: () => setRows(setApart(rows, place)) },
  ];
  useKeys({
    ...Object.fromEntries(edits.map(({ chord, run }) => [chord, run])),
    ArrowUp: () => setPlace(neighbour(rows, place, -1)),
    ArrowDown: () => setPlace(neighbour(rows, place, 1)),
    ArrowLeft: () => setPlace(across(rows, place, "source")),
    ArrowRight: () => setPlace(across(rows, place, "target")),
    Enter: () => onSave(rows),
    Escape: onCancel,
  });
  return (
    <section ref={box} class="pair-version editing" aria-label="Your version">
      <div class="pair-head">
        <div class="cluster">
          {edits.map(({ label, shown, run }) => (
            <KeyButton key={label} shortcut={shown} onClick={run}>
              {label}
            </KeyButton>
          ))}
          <span class="muted">The arrows choose a sentence.</span>
        </div>
        <div class="cluster">
          <KeyButton shortcut="Esc" onClick={onCancel}>
            Cancel
          </KeyButton>
          <KeyButton shortcut="Enter" primary onClick={() => onSave(rows)}>
            Take this
          </KeyButton>
        </div>
      </div>
      {rows.map((row, at) => (
        <div key={at} class="pair-row">
          {SIDES.map((side) => (
            <div key={side}>
              {row[side].map((key) => (
                <button
                  key={key}
                  type="button"
                  class="pair-sentence"
                  aria-pressed={place.side === side && place.key === key}
                  onFocus={() => setPlace({ side, key })}
                  onClick={() => setPlace({ side, key })}
                >
                  <SentenceText texts={texts} side={side} sentence={key} />
                </button>
              ))}
              {!row[side].length && <p class="pair-none">No counterpart</p>}
            </div>
          ))}
        </div>
      ))}
    </section>
  );
}
