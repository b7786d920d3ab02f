import { useEffect, useRef } from "preact/hooks";
import type { Link } from "../../api/types";
import { theme } from "../../shell/theme";
import { CommandButton } from "../commands/CommandButton";
import { ArrowDownToLine, ArrowUpToLine } from "lucide-preact";
import type { Editor, EditorProps } from "../editor";
import { focusList } from "../list/focus";
import { clamp } from "../../ui/sorted";
import { useSize } from "../../ui/useSize";
import { bandsOf } from "./bands";
import "./overview.css";

const BAND_PIXELS = 2;
// Drawing waits for a pause in the typing, since it reads every link.
const REST_MS = 120;

function draw(canvas: HTMLCanvasElement, editor: Editor, width: number, height: number): void {
  const { store, scope } = editor;
  const rows = store.rows.value;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext("2d")!;
  pen.scale(devicePixelRatio, devicePixelRatio);
  const style = getComputedStyle(canvas);
  const colour = (name: string) => style.getPropertyValue(name);
  const [good, doubt, outside, accent] = ["--good", "--doubt-bar", "--line", "--accent"].map(colour);

  const covers = scope.parts.value ? (link: Link) => scope.covers(link) : () => true;
  const bands = bandsOf(rows, Math.floor(height / BAND_PIXELS), covers);
  const step = height / bands.length;
  bands.forEach((band, at) => {
    const [top, bottom] = [Math.round(at * step), Math.round((at + 1) * step)];
    const fill = (paint: string, left: number, across: number) => {
      pen.fillStyle = paint;
      pen.fillRect(left, top, across, bottom - top);
    };
    if (!band.links) fill(outside!, 0, width);
    else if (band.confirmed === band.links) fill(good!, 0, 4);
    else fill(doubt!, width, -Math.round(band.doubt * (width - 6)));
  });

  const anchored = new Set(
    store.anchors.value.map(([key]) => store.bitext.table.holder({ side: "source", key })),
  );
  pen.fillStyle = accent!;
  if (!anchored.size) return;
  rows.forEach((link, row) => {
    if (anchored.has(link))
      pen.fillRect(0, Math.max(0, Math.round((row / rows.length) * height) - 1), width, 2);
  });
}

/** The whole bitext as a strip: confirmed stretches on the left, doubts as bars from the right, anchors across. */
export function Overview({ editor }: EditorProps) {
  const { store, scope, cursor } = editor;
  const { ref, width, height } = useSize<HTMLDivElement>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const rows = store.rows.value;
  useEffect(() => {
    const timer = setTimeout(() => height && draw(canvas.current!, editor, width, height), REST_MS);
    return () => clearTimeout(timer);
  }, [rows, store.anchors.value, scope.parts.value, theme.value, width, height]);

  function goToPointer(event: PointerEvent) {
    const share = (event.clientY - ref.current!.getBoundingClientRect().top) / height;
    cursor.goToLink(rows[clamp(Math.floor(share * rows.length), 0, rows.length - 1)]);
  }

  return (
    <div class="overview">
      <CommandButton editor={editor} name="start" icon={ArrowUpToLine} />
      <div
        ref={ref}
        class="overview-strip"
        role="img"
        aria-label="Overview of doubts, anchors and confirmed stretches"
        title="Green: confirmed. Amber: doubts. Blue: anchors. Click to go there."
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          goToPointer(event);
        }}
        onPointerMove={(event) =>
          event.currentTarget.hasPointerCapture(event.pointerId) && goToPointer(event)
        }
        onClick={focusList}
      >
        <canvas ref={canvas} />
        <Position editor={editor} />
      </div>
      <CommandButton editor={editor} name="end" icon={ArrowDownToLine} />
    </div>
  );
}

function Position({ editor }: EditorProps) {
  const { first, last } = editor.scope.inSight.value;
  const share = (rows: number) => `${(100 * rows) / editor.store.rows.value.length}%`;
  return <div class="overview-position" style={{ top: share(first), height: share(last - first + 1) }} />;
}
