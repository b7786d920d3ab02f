import * as fc from "fast-check";
import { expect, test } from "vitest";
import type { Link } from "../../api/types";
import { placesOf, signature } from "./links";
import { progressOf } from "./progress";
import { LinkTable } from "./table";

const link = (source: number[], target: number[]): Link => ({ source, target });
const order = (table: LinkTable) => table.rows.map(signature);

test("a link without a source stands before the link of the next target sentence", () => {
  const table = new LinkTable([link([], [9]), link([1], [5]), link([], [4]), link([2], [3]), link([3], [])]);
  expect(order(table)).toEqual([":4", "1:5", "2:3", "3:", ":9"]);
});

test("a link without a source stays above the anchor that follows it", () => {
  const links = [link([1], [1]), link([], [2]), link([2], []), link([3], [3])];
  expect(order(new LinkTable(links))).toEqual(["1:1", "2:", ":2", "3:3"]);
  expect(order(new LinkTable(links, [[2, 3]]))).toEqual(["1:1", ":2", "2:", "3:3"]);
});

/** Each sentence names the link that it joins, so any grouping can come up. */
function grouped(groups: number[]): Link[] {
  const links = new Map<number, Link>();
  groups.forEach((group, at) => {
    if (!links.has(group)) links.set(group, link([], []));
    links.get(group)![at % 2 ? "target" : "source"].push(at);
  });
  return [...links.values()];
}

test.each([12, 600])("replacing links among %i sentences equals building afresh", (size) => {
  const grouping = fc.array(fc.nat(size), { minLength: size, maxLength: size });
  fc.assert(
    fc.property(grouping, grouping, (before, after) => {
      const table = new LinkTable(grouped(before));
      table.replaceLinks(grouped(before), grouped(after));
      expect(order(table)).toEqual(order(new LinkTable(grouped(after).reverse())));
      expect(table.progress).toEqual(progressOf(grouped(after)));
      const isHeld = (one: Link) => placesOf(one).every((place) => table.holder(place) === one);
      expect(table.rows.every(isHeld)).toBe(true);
      expect(table.holder({ side: "source", key: 1 })).toBeUndefined();
    }),
    { seed: 1, numRuns: 40 },
  );
});
