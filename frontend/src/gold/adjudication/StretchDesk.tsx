import { useLocation } from "preact-iso";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Link } from "../../api/types";
import { count } from "../../ui/format";
import { editorUrl, InContext } from "../comparing/LinkRows";
import type { Adjudication } from "../types";
import { type Desk, noteOf } from "./desk";
import { KeyButton, useKeys } from "./keys";
import { sameLinks } from "./regrouping";
import { StretchEditor } from "./StretchEditor";

// E is for editing, so the fifth version and later ones have only their digit.
const LETTERS = "ABCD";
const STRIP_REACH = 40;

function keyFor(version: number): string {
  return LETTERS[version] ?? String(version + 1);
}

/** The stretch at hand, with its versions and all that can be done to it. */
export function StretchDesk({
  desk,
  state,
  onFinish,
}: {
  desk: Desk;
  state: Adjudication;
  onFinish?: () => void;
}) {
  const { stretches, sources, texts, can_edit } = state;
  const at = desk.at.value;
  const stretch = stretches[at]!;
  const [editing, setEditing] = useState(false);
  const noteField = useRef<HTMLInputElement>(null);
  const { route } = useLocation();
  useLayoutEffect(() => {
    scrollTo(0, 0);
  }, [at]);
  const isTaken = (links: Link[]) => stretch.decided && sameLinks(links, stretch.links);

  function take(links: Link[]) {
    setEditing(false);
    desk.decide(links);
  }

  function leaveNote() {
    if (stretch.decided && desk.note.value.trim() !== noteOf(stretch))
      desk.decide(stretch.links, { stay: true });
  }

  const previous = () => desk.goTo(desk.at.value - 1);
  const next = () => desk.goTo(desk.at.value + 1);
  const undo = () => desk.undo();
  const openEditor = () => desk.afterSaving(() => route(editorUrl(state.id, stretch.links[0]!)));
  const takers = stretch.versions.flatMap((_, version) =>
    [keyFor(version), String(version + 1)].map((key) => [key, () => take(desk.stretch.versions[version]!)]),
  );
  useKeys({
    N: can_edit && (() => noteField.current?.focus()),
    ...(!editing && {
      ArrowLeft: previous,
      K: previous,
      ArrowRight: next,
      J: next,
      O: openEditor,
      Enter: onFinish,
    }),
    ...(!editing &&
      can_edit && { ...Object.fromEntries(takers), E: () => setEditing(true), Z: undo, "Ctrl+Z": undo }),
  });

  return (
    <>
      <div class="cluster spread">
        <div class="cluster">
          <KeyButton repeats shortcut="←" disabled={editing || !at} onClick={previous}>
            Previous
          </KeyButton>
          <KeyButton repeats shortcut="→" disabled={editing || at === stretches.length - 1} onClick={next}>
            Next
          </KeyButton>
          <h2 aria-live="polite">
            Stretch {count(at + 1)} of {count(stretches.length)}
          </h2>
        </div>
        <div class="cluster">
          {can_edit && (
            <>
              <KeyButton shortcut="E" disabled={editing} onClick={() => setEditing(true)}>
                Edit
              </KeyButton>
              <KeyButton shortcut="Z" disabled={editing || !desk.canUndo} onClick={undo}>
                Undo
              </KeyButton>
            </>
          )}
          <KeyButton shortcut="O" disabled={editing} onClick={openEditor}>
            Open in the editor
          </KeyButton>
        </div>
      </div>
      <div class="adjudication-strip" aria-hidden="true">
        {stretches.map(
          ({ decided }, place) =>
            Math.abs(place - Math.max(at, STRIP_REACH)) <= STRIP_REACH && (
              <span
                key={place}
                class={`${decided ? "decided" : ""} ${place === at ? "here" : ""}`}
                onClick={() => editing || desk.goTo(place)}
              />
            ),
        )}
      </div>
      {can_edit ? (
        <label class="adjudication-note">
          Note <kbd aria-hidden="true">N</kbd>
          <input
            ref={noteField}
            dir="auto"
            maxLength={2000}
            placeholder="Why you decide as you do. It is saved with the decision."
            value={desk.note.value}
            onInput={(event) => (desk.note.value = event.currentTarget.value)}
            onKeyDown={(event) =>
              ["Enter", "Escape"].includes(event.key) && !event.isComposing && event.currentTarget.blur()
            }
            onBlur={leaveNote}
          />
        </label>
      ) : (
        desk.note.value && <p dir="auto">Note: {desk.note.value}</p>
      )}
      <div class="pair-versions">
        {stretch.versions.map((links, version) => (
          <div key={version} class={isTaken(links) ? "pair-version taken" : "pair-version"}>
            <div class="pair-head">
              <bdi>{sources[version]?.name}</bdi>
              {isTaken(links) && <span class="adjudication-taken">Taken</span>}
              {can_edit && (
                <KeyButton shortcut={keyFor(version)} onClick={() => take(links)}>
                  <span>
                    Take<span class="visually-hidden"> {sources[version]?.name}</span>
                  </span>
                </KeyButton>
              )}
            </div>
            <InContext stretch={stretch} links={links} texts={texts} marks="confirmed" />
          </div>
        ))}
      </div>
      {editing ? (
        <StretchEditor links={stretch.links} texts={texts} onSave={take} onCancel={() => setEditing(false)} />
      ) : (
        stretch.decided &&
        !stretch.versions.some(isTaken) && (
          <div class="pair-version taken">
            <div class="pair-head">
              <bdi>Edited</bdi>
              <span class="adjudication-taken">Taken</span>
            </div>
            <InContext stretch={stretch} links={stretch.links} texts={texts} />
          </div>
        )
      )}
    </>
  );
}
