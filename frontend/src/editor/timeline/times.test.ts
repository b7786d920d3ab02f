import { expect, test } from "vitest";
import type { TimeMap } from "../../api/types";
import { example } from "../model/example";
import { intervalOn, ticks, toSourceClock, toTargetClock } from "./times";

const MAP: TimeMap = [
  [10, 2, 1],
  [100, 1, 200],
];

test("a jump in the time map does not tear an interval, either way", () => {
  expect(toSourceClock(MAP, { start: 99, end: 101 })).toEqual({ start: 199, end: 203 });
  expect(toTargetClock(MAP, { start: 199, end: 203 })).toEqual({ start: 99, end: 101 });
});

test("an untranslated link gets its time on the other clock from the map", () => {
  const bitext = example("1:1 :2");
  expect(intervalOn("source", bitext, bitext.table.rows[1]!, MAP)).toEqual({ start: 5, end: 8 });
});

test("ticks are round and within the range", () => {
  expect(ticks(-12, 21, 4)).toEqual([-10, 0, 10, 20]);
});
