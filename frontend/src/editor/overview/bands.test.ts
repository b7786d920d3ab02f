import { expect, test } from "vitest";
import { bandsOf } from "./bands";

test("one doubt among many sure links still shows in its band", () => {
  const rows = Array.from({ length: 200 }, (_, at) => ({
    source: [at],
    target: [at],
    confirmed: at < 100,
    confidence: at === 150 ? 0 : 1,
  }));
  const [confirmed, open] = bandsOf(rows, 2, () => true);
  expect(confirmed).toEqual({ links: 100, confirmed: 100, doubt: 0 });
  expect(open!.doubt).toBeGreaterThan(0.5);
});
