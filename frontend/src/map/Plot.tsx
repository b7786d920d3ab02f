import { useEffect, useRef, useState } from "preact/hooks";
import type { EditorHandle } from "../editor/extension";
import { clamp } from "../ui/sorted";
import { useSize } from "../ui/useSize";
import { theme } from "../shell/theme";
import { paint, type Scene } from "./painting";
import type { Dot, Spot } from "./types";
import {
  bySide,
  centred,
  holds,
  length,
  middle,
  panned,
  Scale,
  SIDES,
  type View,
  wholeView,
  zoomed,
} from "./view";

export const ZOOM_STEP = 2;

const DRAG_PIXELS = 4;
const PAN_SHARE = 0.15;
const WHEEL_PIXELS_TO_DOUBLE = 250;
const WHEEL_LINE_PIXELS = 30;
const ARROWS: Record<string, Spot> = {
  ArrowLeft: { source: -1, target: 0 },
  ArrowRight: { source: 1, target: 0 },
  ArrowUp: { source: 0, target: -1 },
  ArrowDown: { source: 0, target: 1 },
};

interface Props {
  editor: EditorHandle;
  scene: Scene;
  counts: Spot;
  view: View;
  onView: (change: (view: View) => View) => void;
  onMark: (sentences: Spot) => void;
  onGo: (sentences: Spot) => void;
  onAnchor: (sentences: Spot) => void;
}

/** About the mark, where that is in view. */
export function zoomedAtMark(view: View, factor: number, mark: Spot, counts: Spot): View {
  const spot = bySide((side) => mark[side] + 0.5);
  return holds(view, spot)
    ? centred(zoomed(view, factor, spot, counts), spot, counts)
    : zoomed(view, factor, middle(view), counts);
}

export function Plot({ editor, scene, counts, view, onView, onMark, onGo, onAnchor }: Props) {
  const { ref, width, height } = useSize<HTMLDivElement>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const drag = useRef<{ x: number; y: number; view: View; moved: boolean }>(null);
  const [pointer, setPointer] = useState<{ x: number; y: number }>();
  const scale = new Scale(view, { width, height });

  useEffect(() => {
    if (width && height) paint(canvas.current!, scale, scene);
  }, [scene, view, width, height, theme.value]);

  const sentencesAt = (spot: Spot) =>
    bySide((side) => clamp(Math.floor(spot[side]), 0, editor.sentenceCount(side) - 1));

  /** An anchor or a dot draws a pointer that is near it. */
  function aimedAt(x: number, y: number): { sentences: Spot; dot?: Dot } | undefined {
    const spot = scale.spotAt(x, y);
    if (!holds(view, spot)) return undefined;
    const corner = scale.nearest([...scene.anchors, ...scene.proposals], spot);
    const dot = scale.nearest(scene.dots, spot);
    const place = (dot && corner ? scale.nearest([corner, dot], spot) : (corner ?? dot)) ?? [
      spot.source,
      spot.target,
    ];
    return {
      sentences: sentencesAt({ source: place[0], target: place[1] }),
      dot: place === dot ? dot : undefined,
    };
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key, shiftKey } = event;
    const step = ARROWS[key];
    if (step && shiftKey) {
      const mark = sentencesAt(bySide((side) => scene.mark[side] + step[side]));
      const spot = bySide((side) => mark[side] + 0.5);
      onMark(mark);
      onView((last) => (holds(last, spot) ? last : centred(last, spot, counts)));
    } else if (step)
      onView((last) =>
        panned(
          last,
          bySide((side) => step[side] * PAN_SHARE * length(last[side])),
          counts,
        ),
      );
    else if (key === "+" || key === "=") onView((last) => zoomedAtMark(last, ZOOM_STEP, scene.mark, counts));
    else if (key === "-") onView((last) => zoomedAtMark(last, 1 / ZOOM_STEP, scene.mark, counts));
    else if (key === "0") onView(() => wholeView(counts));
    else if (key === " ") onMark(sentencesAt(middle(view)));
    else if (key === "Enter") onGo(scene.mark);
    else if (key.toLowerCase() === "p") onAnchor(scene.mark);
    else return;
    event.preventDefault();
  }

  function onPointerMove({ offsetX: x, offsetY: y }: PointerEvent) {
    const from = drag.current;
    if (from) from.moved ||= Math.hypot(x - from.x, y - from.y) > DRAG_PIXELS;
    setPointer(from?.moved ? undefined : { x, y });
    if (!from?.moved) return;
    const by = { source: (from.x - x) / scale.pixels.source, target: (from.y - y) / scale.pixels.target };
    onView(() => panned(from.view, by, counts));
  }

  function onPointerUp({ offsetX, offsetY, shiftKey }: PointerEvent) {
    const aim = drag.current?.moved === false && aimedAt(offsetX, offsetY);
    drag.current = null;
    if (aim) (shiftKey ? onAnchor : onGo)(aim.sentences);
  }

  function onWheel(event: WheelEvent) {
    event.preventDefault();
    const factor =
      2 ** ((-event.deltaY * (event.deltaMode ? WHEEL_LINE_PIXELS : 1)) / WHEEL_PIXELS_TO_DOUBLE);
    const { offsetX, offsetY } = event;
    onView((last) => zoomed(last, factor, new Scale(last, scale.size).spotAt(offsetX, offsetY), counts));
  }

  const aim = pointer && aimedAt(pointer.x, pointer.y);
  const shown = SIDES.map(
    (side) => `${side} ${Math.floor(view[side][0]) + 1} to ${Math.ceil(view[side][1])}`,
  );
  return (
    <div class="map-plot" ref={ref}>
      <canvas
        ref={canvas}
        role="application"
        tabIndex={0}
        aria-label={`Dotplot of ${shown.join(" and ")}`}
        aria-describedby="map-keys"
        onKeyDown={onKeyDown}
        onWheel={onWheel}
        onPointerDown={(event) => {
          if (event.button) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          drag.current = { x: event.offsetX, y: event.offsetY, view, moved: false };
        }}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onPointerCancel={() => (drag.current = null)}
        onPointerLeave={() => setPointer(undefined)}
      />
      {pointer && aim && (
        <div
          class="map-tip"
          role="tooltip"
          style={{
            [pointer.x < width / 2 ? "left" : "right"]: `${Math.min(pointer.x, width - pointer.x) + 14}px`,
            [pointer.y < height / 2 ? "top" : "bottom"]: `${Math.min(pointer.y, height - pointer.y) + 10}px`,
          }}
        >
          {aim.dot && (
            <strong>
              <bdi>{aim.dot[3]}</bdi> ↔ <bdi>{aim.dot[4]}</bdi>
            </strong>
          )}
          <SentencePair editor={editor} sentences={aim.sentences} />
        </div>
      )}
    </div>
  );
}

export function SentencePair({ editor, sentences }: { editor: EditorHandle; sentences: Spot }) {
  return (
    <>
      {SIDES.map((side) => {
        const key = editor.keyAt(side, sentences[side]);
        return (
          <p key={side} class="map-sentence">
            <span class="muted">{sentences[side] + 1}</span>
            <span dir="auto">{key !== undefined && editor.sentence(side, key)?.text}</span>
          </p>
        );
      })}
    </>
  );
}
