import { expect, test } from "vitest";
import { example } from "../model/example";
import { destination } from "./destination";
import { progressOf } from "../model/progress";
import { isOutOfOrder } from "./judging";
import { patternFor } from "./search";

test.each([
  ["2", "link", { side: "source", key: 30 }],
  ["2", "target", { side: "target", key: 20 }],
  ["0:04", "source", { side: "source", key: 30 }],
  ["0:00:03,7", "source", { side: "source", key: 30 }],
  ["59:00", "target", { side: "target", key: 20 }],
] as const)("going to %s of a %s", (typed, counting, place) => {
  expect(destination(example("10,20:10 30:20"), typed, counting)).toEqual(place);
});

test.each([
  ["0", /from 1 to 2/],
  ["3", /from 1 to 2/],
  ["soon", /Type a number/],
])("going to %s is refused", (typed, reason) => {
  expect(() => destination(example("1:1 2:2"), typed, "link")).toThrow(reason);
});

test("a search is for the text as typed, whatever its case and quotation marks", () => {
  expect("Really (IT’S  so)?".search(patternFor("(it's so)?")!)).toBe(7);
  expect("abc".search(patternFor("a.c")!)).toBe(-1);
});

test("crossing and skipping links are out of order, and no others", () => {
  const bitext = example("1:1 2:3 3:2 4: 5,7:4 6: 8:5");
  expect(bitext.table.rows.flatMap((_, row) => (isOutOfOrder(bitext, row) ? row : []))).toEqual([1, 2, 4]);
});

test("the expected errors are the unconfirmed links' chances of being wrong", () => {
  const links = [{ confidence: 0.75 }, { confidence: 0.5 }, { confidence: 0.1, confirmed: true }, {}];
  expect(progressOf(links.map((link) => ({ source: [], target: [], ...link })))).toEqual({
    links: 4,
    confirmed: 1,
    expectedErrors: 0.75,
    unrated: 1,
  });
});
