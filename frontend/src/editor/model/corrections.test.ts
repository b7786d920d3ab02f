import { expect, test } from "vitest";
import type { Anchor, Link } from "../../api/types";
import type { Bitext } from "./bitext";
import { linkTogether, mergeWithNeighbour, pull, push, setAnchor, split, untranslated } from "./corrections";
import { example, writeLinks } from "./example";
import { changeOf, type Put } from "./operations";

type Action = (bitext: Bitext, second: Link) => Put;

function after(links: string, action: Action, anchors: Anchor[] = []): string {
  const bitext = example(links, anchors);
  bitext.apply(changeOf(bitext, action(bitext, bitext.table.rows[1]!)));
  return writeLinks(bitext.table.rows);
}

const source = (key: number) => ({ side: "source", key }) as const;
const target = (key: number) => ({ side: "target", key }) as const;

test.each<[string, string, Action, string]>([
  ["up confirms the link above", "1:1 2,3:2 4:3", (b, l) => push(b, l, "source", -1), "1,2:1! 3:2 4:3"],
  ["down confirms the link left", "1:1 2,3:2 4:3", (b, l) => push(b, l, "source", 1), "1:1 2:2! 3,4:3"],
  [
    "down keeps a confirmed receiver so",
    "1:1 2,3:2 4:3!",
    (b, l) => push(b, l, "source", 1),
    "1:1 2:2! 3,4:3!",
  ],
  ["down out of a lone link is a merge", "1:1 2: 3:2", (b, l) => push(b, l, "source", 1), "1:1 2,3:2!"],
  ["taking passes empty sides", "1:1 2:2 3: 4:3", (b, l) => pull(b, l, "target", 1), "1:1 2:2,3! 3: 4:"],
  ["taking from above", "1,2:1 3:2", (b, l) => pull(b, l, "source", -1), "1:1 2,3:2!"],
  ["merging", "1:1 2:2 3:3", (b, l) => mergeWithNeighbour(b, l, 1), "1:1 2,3:2,3!"],
  ["splitting confirms the upper part", "1:1 2,3:2,3!", (b, l) => split(b, l, source(2)), "1:1 2:2! 3:3"],
  ["splitting at the cursor", "1:1 2,3,4:2,3,4", (b, l) => split(b, l, target(4)), "1:1 2,3:2,3! 4:4"],
  ["splitting from the single side", "1:1 2:2,3", (b, l) => split(b, l, source(2)), "1:1 2:2! :3"],
  ["splitting a pair", "1:1 2:2", (b, l) => split(b, l, source(2)), "1:1 2:! :2"],
  ["untranslated leaves the rest open", "1:1 2,3:2!", () => untranslated([source(3)]), "1:1 2:2 3:!"],
  ["linking across", "1:1 2:2 3:3", () => linkTogether([source(1), source(3), target(2)]), ":1 1,3:2! 2: :3"],
  ["an anchor cuts what spans it", "1:1 2:2 3:3", (b) => setAnchor(b, 2, 3), "1:1 :2 2: 3:3"],
])("%s", (_, links, action, wanted) => {
  expect(after(links, action)).toBe(wanted);
});

test.each<[string, Action, RegExp]>([
  ["1:1 2:2 3:3", (b, l) => mergeWithNeighbour(b, l, -1), /cannot span an anchor/],
  ["1:1 2:2 3:3", (b) => setAnchor(b, 1, 3), /Anchor 1–3 crosses anchor 2–2/],
  ["1:1 2:2 3,4:3,4!", (b) => setAnchor(b, 4, 4), /would cut link 3, which is confirmed/],
  ["1:1 2:2", (b, l) => push(b, l, "source", 1), /no link below/],
])("a refusal in %s gives its reason", (links, action, reason) => {
  expect(() => after(links, action, [[2, 2]])).toThrow(reason);
});

test("an anchor that shares a sentence with a new one moves", () => {
  const bitext = example("1:1 2:2 3:3", [[2, 2]]);
  bitext.apply(changeOf(bitext, setAnchor(bitext, 2, 3)));
  expect(bitext.table.anchors).toEqual([[2, 3]]);
});
