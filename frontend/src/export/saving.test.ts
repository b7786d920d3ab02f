import { expect, test } from "vitest";
import { fileNameIn } from "./saving";

test.each([
  ['attachment; filename="night train.zip"', "night train.zip"],
  ['attachment; filename="a; \\"b\\" 100%.tsv"', 'a; "b" 100%.tsv'],
  ["attachment; filename*=utf-8''F%C3%A4hre%20%F0%9F%9A%A2.tmx", "Fähre 🚢.tmx"],
])("the name in %s", (header, name) => {
  expect(fileNameIn(header)).toBe(name);
});
