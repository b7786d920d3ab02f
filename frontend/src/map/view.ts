/** The part of the map that is shown. The source runs to the right, and the target down. */

import type { Side } from "../api/types";
import { clamp } from "../ui/sorted";
import type { Dot, Span, Spot } from "./types";

export type View = Record<Side, Span>;
export interface Size {
  width: number;
  height: number;
}

export const SIDES = ["source", "target"] as const;
/** Pixels beside the plot, for the sentence numbers. */
export const MARGIN = { left: 48, top: 20, right: 8, bottom: 6 };

const FEWEST_SENTENCES = 4;
const REACH_PIXELS = 8;

export function bySide<T>(value: (side: Side) => T): Record<Side, T> {
  return { source: value("source"), target: value("target") };
}

export function length([start, stop]: Span): number {
  return stop - start;
}

export function wholeView(counts: Spot): View {
  return bySide((side) => [0, Math.max(counts[side], 1)]);
}

function inside(start: number, size: number, count: number): Span {
  const from = clamp(start, 0, count - size);
  return [from, from + size];
}

export function middle(view: View): Spot {
  return bySide((side) => (view[side][0] + view[side][1]) / 2);
}

export function holds(view: View, spot: Spot): boolean {
  return SIDES.every((side) => view[side][0] <= spot[side] && spot[side] <= view[side][1]);
}

/** The spot stays where it is on the screen, and both sides show the same share of their text. */
export function zoomed(view: View, factor: number, about: Spot, counts: Spot): View {
  const whole = wholeView(counts);
  const least = FEWEST_SENTENCES / Math.max(whole.source[1], whole.target[1]);
  const share = Math.min(Math.max(length(view.source) / whole.source[1] / factor, least), 1);
  return bySide((side) => {
    const size = share * whole[side][1];
    const start = about[side] - ((about[side] - view[side][0]) * size) / length(view[side]);
    return inside(start, size, whole[side][1]);
  });
}

export function panned(view: View, by: Spot, counts: Spot): View {
  return bySide((side) => inside(view[side][0] + by[side], length(view[side]), counts[side]));
}

export function centred(view: View, spot: Spot, counts: Spot): View {
  const centre = middle(view);
  return panned(
    view,
    bySide((side) => spot[side] - centre[side]),
    counts,
  );
}

/** A passage, with as much again around it. */
export function framing(passage: View, counts: Spot): View {
  const share = Math.max(...SIDES.map((side) => (2 * length(passage[side])) / counts[side]));
  const centre = middle(passage);
  return centred(zoomed(wholeView(counts), 1 / share, centre, counts), centre, counts);
}

/** Between places and pixels. */
export class Scale {
  readonly pixels: Spot;

  constructor(
    readonly view: View,
    readonly size: Size,
  ) {
    this.pixels = {
      source: Math.max(size.width - MARGIN.left - MARGIN.right, 1) / length(view.source),
      target: Math.max(size.height - MARGIN.top - MARGIN.bottom, 1) / length(view.target),
    };
  }

  x(source: number): number {
    return MARGIN.left + (source - this.view.source[0]) * this.pixels.source;
  }

  y(target: number): number {
    return MARGIN.top + (target - this.view.target[0]) * this.pixels.target;
  }

  spotAt(x: number, y: number): Spot {
    return {
      source: this.view.source[0] + (x - MARGIN.left) / this.pixels.source,
      target: this.view.target[0] + (y - MARGIN.top) / this.pixels.target,
    };
  }

  /** The nearest of those within reach of a pointer. */
  nearest<T extends Dot | [number, number]>(places: readonly T[], { source, target }: Spot): T | undefined {
    let [best, least]: [T | undefined, number] = [undefined, REACH_PIXELS ** 2];
    for (const place of places) {
      const distance =
        ((place[0] - source) * this.pixels.source) ** 2 + ((place[1] - target) * this.pixels.target) ** 2;
      if (distance < least) [best, least] = [place, distance];
    }
    return best;
  }
}

/** Round sentence numbers, counted from 1, that are at least this many sentences apart. */
export function ticks([start, stop]: Span, apart: number): number[] {
  const power = 10 ** Math.max(Math.floor(Math.log10(apart)), 0);
  const step = [1, 2, 5, 10].find((times) => times * power >= apart)! * power;
  const found = [];
  for (let number = Math.ceil((start + 0.5) / step) * step; number - 0.5 <= stop; number += step)
    found.push(number);
  return found;
}
