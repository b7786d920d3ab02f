import type { Link, Side, TimeMap } from "../../api/types";
import type { Bitext } from "../model/bitext";

export interface Interval {
  start: number;
  end: number;
}

const IDENTITY: TimeMap[number] = [0, 1, 0];

/** A target interval on the source's clock. Its start chooses the piece, so that a jump cannot tear it. */
export function toSourceClock(map: TimeMap | null, { start, end }: Interval): Interval {
  const [, ratio, offset] = map?.findLast(([from]) => from <= start) ?? map?.[0] ?? IDENTITY;
  return { start: ratio * start + offset, end: ratio * end + offset };
}

export function toTargetClock(map: TimeMap | null, { start, end }: Interval): Interval {
  const [, ratio, offset] =
    map?.findLast((piece) => piece[1] * piece[0] + piece[2] <= start) ?? map?.[0] ?? IDENTITY;
  return { start: (start - offset) / ratio, end: (end - offset) / ratio };
}

export function ownInterval(bitext: Bitext, link: Link, side: Side): Interval | null {
  const timed = bitext.sentences(link, side).filter(({ start, end }) => start !== null && end !== null);
  if (!timed.length) return null;
  return {
    start: Math.min(...timed.map(({ start }) => start!)),
    end: Math.max(...timed.map(({ end }) => end!)),
  };
}

/** When a link is spoken, on one side's clock; by way of the time map if it has no sentence there. */
export function intervalOn(clock: Side, bitext: Bitext, link: Link, map: TimeMap | null): Interval | null {
  const own = ownInterval(bitext, link, clock);
  const other = ownInterval(bitext, link, clock === "source" ? "target" : "source");
  return own ?? (other && (clock === "source" ? toSourceClock : toTargetClock)(map, other));
}

/** Round values, about `wanted` of them, from `low` to `high`. */
export function ticks(low: number, high: number, wanted: number): number[] {
  const steps = [0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1200, 1800, 3600];
  const rough = (high - low) / Math.max(1, wanted);
  const step = steps.find((one) => one >= rough) ?? Math.ceil(rough / 3600) * 3600;
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, at) => (first + at) * step);
}
