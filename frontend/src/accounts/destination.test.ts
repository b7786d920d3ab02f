import { expect, test } from "vitest";
import { destination } from "./destination";

const after = (next: string, hash = "") =>
  destination(`https://team.example/sign-in?next=${encodeURIComponent(next)}${hash}`);

test("returns to the page, with its query and fragment", () => {
  expect(after("/alignments/3?source=2048", "#a")).toBe("https://team.example/alignments/3?source=2048#a");
});

test.each([
  "https://elsewhere.example/",
  "//elsewhere.example",
  "/\\elsewhere.example",
  "javascript:alert(1)",
  "blob:https://team.example/1",
  "http://",
  "/sign-in",
])("%s leads to the start page", (next) => {
  expect(after(next)).toBe("https://team.example/");
});
