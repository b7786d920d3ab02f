import { Maximize, Settings2, ZoomIn, ZoomOut } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Anchor, Link } from "../api/types";
import { useFetch } from "../api/useFetch";
import type { EditorHandle } from "../editor/extension";
import { ErrorNotice } from "../ui/ErrorNotice";
import { openProposals } from "./accepting";
import { FindingList } from "./FindingList";
import { Legend } from "./Legend";
import type { Corner, LinkBox } from "./painting";
import { Plot, SentencePair, ZOOM_STEP, zoomedAtMark } from "./Plot";
import { SettingsDialog } from "./SettingsDialog";
import type { Dot, Findings, MapState, Span, Spot } from "./types";
import { bySide, centred, framing, holds, type View, wholeView } from "./view";

const NO_DOTS: Dot[] = [];

interface Props {
  editor: EditorHandle;
  path: string;
  map: MapState & { findings: Findings };
  onCompute: (settings: Record<string, number>) => Promise<void>;
  /** Notices. */
  children: ComponentChildren;
}

export function MapView({ editor, path, map, onCompute, children }: Props) {
  const findings = useMemo(() => map.findings, [map.computed_at]);
  const counts = { source: findings.source_count, target: findings.target_count };
  const [view, setView] = useState(() => wholeView(counts));
  useEffect(() => setView(wholeView(counts)), [counts.source, counts.target]);
  const [stage, setStage] = useState("normalized");
  const [layers, setLayers] = useState({ links: true, lines: true });
  const [showsSettings, setShowsSettings] = useState(false);
  const points = useFetch<{ points: Dot[] }>(`${path}points/`, { query: { stage, of: map.computed_at } });

  const [links, anchors, canEdit] = [
    editor.links.value,
    editor.anchors.value,
    editor.alignment.value.can_edit,
  ];
  const proposals = useMemo(
    () => (canEdit && !map.stale ? openProposals(findings.anchors, anchors, links) : []),
    [findings, anchors, links, canEdit, map.stale],
  );
  const boxes = useMemo(() => (layers.links ? linkBoxes(editor, links) : []), [links, layers.links]);
  const [mark, setMark] = useMark(editor, (spot) =>
    setView((last) => (holds(last, spot) ? last : centred(last, spot, counts))),
  );
  const dots = points.data?.points ?? NO_DOTS;
  const scene = useMemo(() => {
    const corner = ([source, target]: Anchor): Corner => [
      editor.positionOf("source", source),
      editor.positionOf("target", target),
    ];
    return {
      dots,
      findings,
      showLines: layers.lines,
      links: boxes,
      anchors: anchors.map(corner),
      proposals: proposals.map(corner),
      mark,
    };
  }, [dots, findings, layers.lines, boxes, anchors, proposals, mark.source, mark.target]);

  const anchorAt = ({ source, target }: Spot): Anchor => [
    editor.keyAt("source", source)!,
    editor.keyAt("target", target)!,
  ];
  const isAnchored = (at: Spot) => anchors.some((anchor) => anchor.join() === anchorAt(at).join());

  function go(to: Spot) {
    editor.goTo("source", anchorAt(to)[0]);
    setMark(to);
  }

  function toggleAnchor(at: Spot) {
    if (!canEdit) return editor.tell("You may read this alignment, but not change it.");
    const [anchor, removes] = [anchorAt(at), isAnchored(at)];
    if (!(removes ? editor.setAnchors([], [anchor]) : editor.setAnchors([anchor]))) return setMark(at);
    go(at);
    editor.tell(`Anchor ${at.source + 1}–${at.target + 1} ${removes ? "removed" : "set"}.`);
  }

  function show(passage: View, side: keyof View) {
    const start = bySide((each) => Math.min(passage[each][0], editor.sentenceCount(each) - 1));
    editor.goTo(side, editor.keyAt(side, start[side])!);
    setMark(start);
    setView(framing(passage, counts));
  }

  const tool = (label: string, icon: ComponentChildren, onClick: () => void) => (
    <button
      type="button"
      class="button quiet icon"
      aria-label={label}
      title={label}
      data-repeats
      onClick={onClick}
    >
      {icon}
    </button>
  );
  const layer = (name: keyof typeof layers, label: string) => (
    <label class="cluster">
      <input
        type="checkbox"
        checked={layers[name]}
        onChange={() => setLayers({ ...layers, [name]: !layers[name] })}
      />
      {label}
    </label>
  );
  return (
    <div class="map">
      <div class="map-main">
        <div class="panel-tools">
          <select
            aria-label="Filter stage"
            value={stage}
            onChange={(event) => setStage(event.currentTarget.value)}
          >
            {Object.entries(map.stages).map(([name, label], at) => (
              <option key={name} value={name}>
                {at + 1}. {label}
              </option>
            ))}
          </select>
          {layer("links", "Alignment")}
          {layer("lines", "Detected lines")}
          <span class="map-zoom">
            {tool("Zoom in (+)", <ZoomIn />, () => setView(zoomedAtMark(view, ZOOM_STEP, mark, counts)))}
            {tool("Zoom out (-)", <ZoomOut />, () =>
              setView(zoomedAtMark(view, 1 / ZOOM_STEP, mark, counts)),
            )}
            {tool("Show all (0)", <Maximize />, () => setView(wholeView(counts)))}
            {map.can_compute && tool("Map settings", <Settings2 />, () => setShowsSettings(true))}
          </span>
        </div>
        <Plot
          editor={editor}
          scene={scene}
          counts={counts}
          view={view}
          onView={setView}
          onMark={setMark}
          onGo={go}
          onAnchor={toggleAnchor}
        />
      </div>
      <div class="map-side">
        {children}
        <ErrorNotice error={points.error} />
        <div class="map-mark">
          <div role="status" aria-label="Marked sentences">
            <SentencePair editor={editor} sentences={mark} />
          </div>
          {canEdit && (
            <button type="button" class="button" onClick={() => toggleAnchor(mark)}>
              {isAnchored(mark) ? "Unanchor" : "Anchor"}
            </button>
          )}
        </div>
        <FindingList
          editor={editor}
          findings={findings}
          proposals={proposals}
          canAccept={canEdit && !map.stale}
          onShow={show}
        />
        <Legend />
      </div>
      {showsSettings && (
        <SettingsDialog
          settings={map.settings}
          onCompute={onCompute}
          onClose={() => setShowsSettings(false)}
        />
      )}
    </div>
  );
}

/** The marked pair of sentences: where the user last pointed, until the editor's cursor moves. */
function useMark(editor: EditorHandle, onCursor: (spot: Spot) => void): [Spot, (mark: Spot) => void] {
  const cursorId = () => `${editor.cursor.value.side} ${editor.cursor.value.key}`;
  const [chosen, setChosen] = useState<{ cursor: string; mark: Spot }>();
  const [link, links] = [editor.cursorLink.value, editor.links.value];
  const atCursor = useMemo(() => {
    // A one-sided link stands where the other side goes on.
    const from = links.indexOf(link);
    return bySide((side) => {
      const next = links.find((each, at) => at >= from && each[side].length);
      return next ? editor.positionOf(side, next[side][0]!) : editor.sentenceCount(side) - 1;
    });
  }, [link, links]);
  const mark = chosen?.cursor === cursorId() ? chosen.mark : undefined;
  useEffect(() => {
    if (mark) return;
    setChosen(undefined);
    onCursor(bySide((side) => atCursor[side] + 0.5));
  }, [cursorId()]);
  return [mark ?? atCursor, (to) => setChosen({ cursor: cursorId(), mark: to })];
}

function linkBoxes(editor: EditorHandle, links: readonly Link[]): LinkBox[] {
  return links
    .filter(({ source, target }) => source.length && target.length)
    .map((link) => ({
      ...bySide((side): Span => [
        editor.positionOf(side, link[side][0]!),
        editor.positionOf(side, link[side].at(-1)!) + 1,
      ]),
      confirmed: !!link.confirmed,
    }));
}
