import { Film, ZoomIn, ZoomOut } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Side } from "../../api/types";
import { CommandButton } from "../commands/CommandButton";
import type { Editor, EditorProps } from "../editor";
import { clock } from "../../ui/format";
import { useSize } from "../../ui/useSize";
import { type Interval, intervalOn, ownInterval, ticks, toSourceClock } from "./times";
import "./timeline.css";

const SPANS = [10, 20, 40, 80, 160, 320];

interface TrackProps extends EditorProps {
  label: string;
  side: Side;
  synchronized?: boolean;
  view: Interval;
}

function blocksIn({ store, alignment }: Editor, side: Side, synchronized: boolean, view: Interval) {
  const text = store.watched()[side];
  return text.keys.flatMap((key) => {
    const { start = null, end = null, text: words = "" } = text.get(key) ?? {};
    if (start === null || end === null) return [];
    const at = synchronized ? toSourceClock(alignment.time_map, { start, end }) : { start, end };
    return at.end > view.start && at.start < view.end ? [{ key, words, ...at }] : [];
  });
}

function share(view: Interval, seconds: number): string {
  return `${(100 * seconds) / (view.end - view.start)}%`;
}

function Track({ editor, label, side, synchronized = false, view }: TrackProps) {
  const own = editor.cursor.link.value[side];
  const unsynchronized = synchronized
    ? null
    : ownInterval(editor.store.watched(), editor.cursor.link.value, side);
  const isLater = unsynchronized !== null && unsynchronized.start >= view.end;
  const isEarlier = unsynchronized !== null && unsynchronized.end <= view.start;
  return (
    <div class="track" role="group" aria-label={label}>
      <span class="track-label">{label}</span>
      <div class="track-blocks">
        {blocksIn(editor, side, synchronized, view).map(({ key, words, start, end }) => (
          <div
            key={key}
            class={own.includes(key) ? "track-block current" : "track-block"}
            style={{ left: share(view, start - view.start), width: share(view, end - start) }}
            title={`${clock(start)}  ${words}`}
            dir="auto"
            onClick={() => editor.cursor.goTo({ side, key })}
          >
            <span>{words}</span>
          </div>
        ))}
        {isEarlier && (
          <span class="track-beyond earlier">← This link is at {clock(unsynchronized.start)}</span>
        )}
        {isLater && <span class="track-beyond later">This link is at {clock(unsynchronized.start)} →</span>}
      </div>
    </div>
  );
}

/** Both tracks around the cursor's link, the target before and after synchronization. */
export function TimelinePanel({ editor }: EditorProps) {
  const [zoom, setZoom] = useState(1);
  const { ref, width } = useSize<HTMLDivElement>();
  const at = intervalOn(
    "source",
    editor.store.watched(),
    editor.cursor.link.value,
    editor.alignment.time_map,
  );
  const middle = at ? (at.start + at.end) / 2 : 0;
  const start = Math.max(0, middle - SPANS[zoom]! / 2);
  const view = { start, end: start + SPANS[zoom]! };
  const zoomButton = (label: string, step: number, Icon: typeof ZoomIn) => (
    <button
      type="button"
      class="button quiet icon"
      aria-label={label}
      title={label}
      disabled={!SPANS[zoom + step]}
      onClick={() => setZoom(zoom + step)}
    >
      <Icon />
    </button>
  );
  return (
    <div class="timeline">
      <div class="track ruler">
        <span class="track-label">
          {zoomButton("Zoom out", 1, ZoomOut)}
          {zoomButton("Zoom in", -1, ZoomIn)}
          <CommandButton editor={editor} name="open-video" icon={Film} />
        </span>
        <div ref={ref} class="track-blocks">
          {ticks(view.start, view.end, width / 120).map((tick) => (
            <span key={tick} class="tick" style={{ left: share(view, tick - view.start) }}>
              {clock(tick)}
            </span>
          ))}
        </div>
      </div>
      <Track editor={editor} view={view} label="Source" side="source" />
      <Track editor={editor} view={view} label="Target, synchronized" side="target" synchronized />
      <Track editor={editor} view={view} label="Target, as in its file" side="target" />
    </div>
  );
}
