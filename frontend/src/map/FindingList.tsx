import { useMemo } from "preact/hooks";
import type { Anchor, Side } from "../api/types";
import type { EditorHandle } from "../editor/extension";
import { anchorsInTheWay, linksToAccept } from "./accepting";
import { areaOf } from "./painting";
import type { Findings, Moved, Span } from "./types";
import type { View } from "./view";

interface Props {
  editor: EditorHandle;
  findings: Findings;
  proposals: Anchor[];
  canAccept: boolean;
  onShow: (passage: View, side: Side) => void;
}

function numbers([start, stop]: Span): string {
  return `${start + 1}–${stop}`;
}

export function FindingList({ editor, findings, proposals, canAccept, onShow }: Props) {
  const { lines, moved, omitted } = findings;
  const plural = proposals.length === 1 ? "anchor" : "anchors";
  function acceptAnchors() {
    if (editor.setAnchors(proposals))
      editor.tell(`${proposals.length} ${plural} set. One undo takes that back.`);
  }
  return (
    <ul class="map-findings" aria-label="Findings">
      {!lines.length && (
        <li class="muted">No line shows. A dictionary in the project’s Lexicon tab may help.</li>
      )}
      {lines.length > 0 && !moved.length && !omitted.length && (
        <li class="muted">No omitted or moved passage found.</li>
      )}
      {moved.map((passage) => (
        <li key={passage.source.join()}>
          <button type="button" class="map-passage" onClick={() => onShow(passage, "source")}>
            <b class="moved">Moved</b> source {numbers(passage.source)} to target {numbers(passage.target)}
          </button>
          {canAccept && <AcceptMove editor={editor} findings={findings} passage={passage} />}
        </li>
      ))}
      {omitted.map((passage) => (
        <li key={passage.side + passage.sentences.join()}>
          <button type="button" class="map-passage" onClick={() => onShow(areaOf(passage), passage.side)}>
            <b class="omitted">Omitted</b> {passage.side} {numbers(passage.sentences)} is not in the{" "}
            {passage.side === "source" ? "target" : "source"}
          </button>
        </li>
      ))}
      {proposals.length > 0 && (
        <li>
          {proposals.length.toLocaleString("en")} {plural} proposed along the lines
          <button type="button" class="button" onClick={acceptAnchors}>
            Accept anchors
          </button>
        </li>
      )}
    </ul>
  );
}

function AcceptMove({ editor, findings, passage }: Pick<Props, "editor" | "findings"> & { passage: Moved }) {
  const [links, anchors] = [editor.links.value, editor.anchors.value];
  const accepted = useMemo(
    () => linksToAccept(passage, findings.crossed, anchors, links),
    [passage, anchors, links],
  );
  const barring = anchorsInTheWay(passage, anchors);
  if (!accepted.length) return <span class="muted">Confirmed</span>;
  if (barring.length) {
    const names = barring.map(
      ([source, target]) =>
        `${editor.positionOf("source", source) + 1}–${editor.positionOf("target", target) + 1}`,
    );
    return (
      <button
        type="button"
        class="button"
        title={`The passage’s links would span: ${names.join(", ")}`}
        onClick={() => editor.setAnchors([], barring)}
      >
        Clear {barring.length} {barring.length === 1 ? "anchor" : "anchors"} first
      </button>
    );
  }
  function accept() {
    if (!editor.putLinks(accepted)) return;
    const spared = passage.links.length - accepted.filter((link) => link.confirmed).length;
    editor.goTo("source", passage.links[0]!.source[0]!);
    editor.tell(
      `The moved passage is linked crosswise${spared ? ", but for its links that were confirmed before" : ""}.`,
    );
  }
  return (
    <button type="button" class="button" onClick={accept}>
      Accept move
    </button>
  );
}
