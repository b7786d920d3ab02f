import { expect, test } from "vitest";
import type { Anchor, Link } from "../api/types";
import { anchorsInTheWay, linksToAccept, openProposals } from "./accepting";
import type { Moved } from "./types";

const link = (source: number, target: number, confirmed?: true): Link => ({
  source: [source],
  target: [target],
  ...(confirmed && { confirmed }),
});
const diagonal = (...keys: number[]) => keys.map((key): Anchor => [key, key]);
const MOVED: Moved = { source: [1, 3], target: [3, 5], links: [link(1, 3), link(2, 4)] };

test("a proposal gives way to anchors and to confirmed links", () => {
  const anchors: Anchor[] = [...diagonal(10), [25, 35]];
  const links = [link(45, 55, true), link(58, 62)];
  expect(openProposals(diagonal(10, 20, 30, 40, 50, 60), anchors, links)).toEqual(diagonal(20, 40, 60));
});

test("a move brings the links that it crosses, and spares confirmed ones", () => {
  const crossed = [link(3, 1), link(4, 2), link(9, 8)];
  expect(linksToAccept(MOVED, crossed, [], [link(2, 2, true)])).toEqual([link(1, 3, true), link(3, 1)]);
  expect(linksToAccept(MOVED, crossed, [], [link(1, 3, true), link(2, 4, true)])).toEqual([]);
});

test("a move leaves what it crosses alone where that is linked already", () => {
  const present = [{ source: [3, 4], target: [1, 2] }];
  expect(linksToAccept(MOVED, [link(3, 1), link(4, 2)], [], present)).toEqual([
    link(1, 3, true),
    link(2, 4, true),
  ]);
});

test("only anchors between its two places are in a move's way", () => {
  expect(anchorsInTheWay(MOVED, diagonal(1, 3, 5))).toEqual(diagonal(3));
});
