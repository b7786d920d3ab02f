import { expect, test } from "vitest";
import { blocksOf } from "./blocks";

test("headings, lists and paragraphs", () => {
  expect(blocksOf("# Songs\r\n- one\n* two\n-3 is <b>text</b>\nand more\n\nLast")).toEqual([
    { kind: "heading", lines: ["Songs"] },
    { kind: "list", lines: ["one", "two"] },
    { kind: "paragraph", lines: ["-3 is <b>text</b>", "and more"] },
    { kind: "paragraph", lines: ["Last"] },
  ]);
});
