import { expect, test } from "vitest";
import { framing, holds, panned, Scale, ticks, wholeView, zoomed } from "./view";

const COUNTS = { source: 1000, target: 500 };
const SIZE = { width: 800, height: 300 };
const WHOLE = wholeView(COUNTS);

test("zooming keeps the spot under the pointer", () => {
  const spot = new Scale(WHOLE, SIZE).spotAt(300, 100);
  const closer = new Scale(zoomed(WHOLE, 4, spot, COUNTS), SIZE);
  expect(closer.x(spot.source)).toBeCloseTo(300);
  expect(closer.y(spot.target)).toBeCloseTo(100);
});

test("the view never leaves the map, nor shrinks to nothing", () => {
  const corner = { source: 0, target: 0 };
  expect(zoomed(WHOLE, 0.1, corner, COUNTS)).toEqual(WHOLE);
  const closest = zoomed(WHOLE, 1e9, corner, COUNTS);
  expect(panned(closest, { source: 1e6, target: -5 }, COUNTS)).toEqual({
    source: [996, 1000],
    target: [0, 2],
  });
});

test("a passage at the edge is framed whole", () => {
  const view = framing({ source: [950, 1000], target: [10, 10] }, COUNTS);
  expect(holds(view, { source: 950, target: 10 }) && holds(view, { source: 1000, target: 10 })).toBe(true);
});

test("ticks are round and whole", () => {
  expect(ticks([0, 130], 37)).toEqual([50, 100]);
  expect(ticks([7.2, 10], 0.3)).toEqual([8, 9, 10]);
});
