import { expect, test } from "vitest";
import { clock, secondsOf } from "./clock";

test("rounding carries into minutes and hours", () => {
  expect([3.456, 59.999, 3599.999].map((seconds) => clock(seconds))).toEqual([
    "0:03.46",
    "1:00.00",
    "1:00:00.00",
  ]);
  expect(clock(65, 0)).toBe("1:05");
});

test("times are read as people and subtitle files write them", () => {
  expect(["83.5", " 1:23.5", "00:01:23,500"].map(secondsOf)).toEqual([83.5, 83.5, 83.5]);
  expect(["", "soon", "-1", "1:2:3:4"].map(secondsOf)).toEqual([null, null, null, null]);
});
