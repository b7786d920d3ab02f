import type { Link, TimeMap } from "../../api/types";
import type { EditorProps } from "../editor";
import { clock, counted, signedSeconds } from "../../ui/format";
import type { Bitext } from "../model/bitext";
import { clamp } from "../../ui/sorted";
import { useSize } from "../../ui/useSize";
import { ticks } from "./times";
import "./timeline.css";

const MARGIN = { left: 64, right: 16, top: 26, bottom: 22 };
const MOST_DOTS = 3000;

/** A target time, and what must be added to it to reach the source's clock. */
interface Point {
  time: number;
  shift: number;
}

function pointOf(bitext: Bitext, source: number | undefined, target: number | undefined): Point[] {
  const [to, from] = [bitext.source.get(source ?? -1)?.start, bitext.target.get(target ?? -1)?.start];
  return to == null || from == null ? [] : [{ time: from, shift: to - from }];
}

function describe(map: TimeMap): string {
  const [, ratio, offset] = map[0]!;
  if (map.length > 1) return `The time map has ${counted(map.length, "piece")}`;
  if (ratio === 1 && offset === 0) return "The clocks are taken to be in step";
  return `Source time = target time × ${ratio.toFixed(4)} ${signedSeconds(offset)}`;
}

/** The time map, as the shift between the clocks along the target's, with the anchors and each link. */
export function ClockPanel({ editor }: EditorProps) {
  const { store, cursor, alignment } = editor;
  const { ref, width, height } = useSize<HTMLDivElement>();
  const bitext = store.watched();
  const map: TimeMap = alignment.time_map ?? [[0, 1, 0]];
  const ofLink = (link: Link) =>
    pointOf(bitext, link.source[0], link.target[0]).map((point) => ({ ...point, link }));
  const every = Math.ceil(store.rows.value.length / MOST_DOTS);
  const dots = store.rows.value.filter((_, row) => row % every === 0).flatMap(ofLink);
  const anchors = store.anchors.value.flatMap((anchor) => pointOf(bitext, ...anchor));

  const duration = Math.max(
    1,
    bitext.target.get(bitext.target.keys.at(-1)!)?.end ?? 0,
    ...dots.map(({ time }) => time),
  );
  const pieces = map.map(([start, ratio, offset], at) =>
    [at ? start : 0, map[at + 1]?.[0] ?? duration]
      .map((time) => clamp(time, 0, duration))
      .map((time) => ({
        time,
        shift: (ratio - 1) * time + offset,
      })),
  );
  const shifts = [...pieces.flat(), ...anchors].map(({ shift }) => shift);
  const padding = Math.max(3, (Math.max(...shifts) - Math.min(...shifts)) * 0.15);
  const [low, high] = [Math.min(...shifts) - padding, Math.max(...shifts) + padding];
  const x = (time: number) => MARGIN.left + (time / duration) * (width - MARGIN.left - MARGIN.right);
  const y = (shift: number) =>
    MARGIN.top + ((high - shift) / (high - low)) * (height - MARGIN.top - MARGIN.bottom);
  const at = ({ time, shift }: Point) => `${x(time).toFixed(1)} ${y(shift).toFixed(1)}`;
  const fits = ({ shift }: Point) => low <= shift && shift <= high;

  function goToNearest(event: MouseEvent) {
    const distance = ({ time }: Point) =>
      Math.abs(x(time) - (event.clientX - ref.current!.getBoundingClientRect().left));
    cursor.goToLink(dots.toSorted((a, b) => distance(a) - distance(b))[0]?.link);
  }

  const caption = `${describe(map)}, with ${counted(anchors.length, "anchor")}. Each dot is a link.`;
  return (
    <div ref={ref} class="clock-plot">
      {width > 0 && (
        <svg width={width} height={height} role="img" aria-label={caption} onClick={goToNearest}>
          <text x={MARGIN.left} y={16}>
            {caption}
          </text>
          {ticks(low, high, height / 45).map((shift) => (
            <g key={shift}>
              <line class="grid" x1={x(0)} x2={x(duration)} y1={y(shift)} y2={y(shift)} />
              <text x={MARGIN.left - 8} y={y(shift) + 4} text-anchor="end">
                {signedSeconds(shift)}
              </text>
            </g>
          ))}
          {ticks(0, duration, width / 110).map((time) => (
            <text key={time} x={x(time)} y={height - 6} text-anchor="middle">
              {clock(time)}
            </text>
          ))}
          <path
            class="dots"
            d={dots
              .filter(fits)
              .map((dot) => `M${at(dot)}h0`)
              .join("")}
          />
          <path class="map" d={pieces.map(([from, to]) => `M${at(from!)}L${at(to!)}`).join("")} />
          {ofLink(cursor.link.value).map(({ time }) => (
            <line key="cursor" class="here" x1={x(time)} x2={x(time)} y1={y(high)} y2={y(low)} />
          ))}
          {anchors.map((anchor) => (
            <path key={at(anchor)} class="anchor" d={`M${at(anchor)}m0 -6l6 6l-6 6l-6 -6z`} />
          ))}
        </svg>
      )}
    </div>
  );
}
