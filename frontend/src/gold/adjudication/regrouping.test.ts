import * as fc from "fast-check";
import { expect, test } from "vitest";
import type { Link } from "../../api/types";
import { mergedWithNext, moved, sameLinks, setApart } from "./regrouping";

const ROWS: Link[] = [
  { source: [1, 2], target: [1] },
  { source: [3], target: [2, 3] },
];

test("a sentence moves to the next link, or past the end into its own", () => {
  expect(moved(ROWS, { side: "source", key: 2 }, 1)).toEqual([
    { source: [1], target: [1] },
    { source: [2, 3], target: [2, 3] },
  ]);
  expect(moved(ROWS, { side: "source", key: 1 }, -1)[0]).toEqual({ source: [1], target: [] });
});

test("the order of links does not make them different", () => {
  expect(sameLinks(ROWS, ROWS.toReversed())).toBe(true);
  expect(sameLinks(ROWS, mergedWithNext(ROWS, { side: "target", key: 1 }))).toBe(false);
});

test("every sentence stays in exactly one link", () => {
  const place = fc.record({
    side: fc.constantFrom("source" as const, "target" as const),
    key: fc.constantFrom(1, 2, 3),
  });
  const edit = fc.constantFrom<typeof moved>(moved, setApart, mergedWithNext);
  const steps = fc.array(fc.tuple(edit, place, fc.constantFrom(-1 as const, 1 as const)));
  const property = fc.property(steps, (all) => {
    const rows = all.reduce((now, [run, at, step]) => run(now, at, step), ROWS);
    for (const side of ["source", "target"] as const)
      expect(rows.flatMap((row) => row[side]).sort()).toEqual([1, 2, 3]);
    expect(rows.every((row) => row.source.length + row.target.length)).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});
