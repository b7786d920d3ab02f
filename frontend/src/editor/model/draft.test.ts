import * as fc from "fast-check";
import { expect, test } from "vitest";
import type { Bitext } from "./bitext";
import * as corrections from "./corrections";
import { Draft } from "./draft";
import { example } from "./example";
import { anchorsBefore, firstPlace, isEmpty, Refusal, SIDES, spans } from "./links";
import type { Operation } from "./operations";
import { mergeSentences, replaceText, splitSentence } from "./sentence-edits";
import { LinkTable } from "./table";

const START = "100:100 200,300:200 :300 400:500! 500:400 600,800:600 700: 900:700,800 1000:900";

const steps = fc.array(
  fc.record({
    action: fc.nat(11),
    one: fc.nat(50),
    other: fc.nat(50),
    side: fc.constantFrom(...SIDES),
    way: fc.constantFrom(-1 as const, 1 as const),
  }),
  { maxLength: 40, size: "max" },
);
type Step = typeof steps extends fc.Arbitrary<(infer One)[]> ? One : never;

function operationFor(bitext: Bitext, { action, one, other, side, way }: Step): Operation {
  const pick = (on: Step["side"], at: number) => ({
    side: on,
    key: bitext[on].keys[at % bitext[on].keys.length]!,
  });
  const place = pick(side, one);
  const link = bitext.table.holder(place)!;
  const actions: (() => Operation)[] = [
    () => corrections.push(bitext, link, side, way),
    () => corrections.pull(bitext, link, side, way),
    () => corrections.mergeWithNeighbour(bitext, link, way),
    () => corrections.split(bitext, link, place),
    () => corrections.untranslated([place]),
    () => corrections.linkTogether([place, pick("source", other), pick("target", other)]),
    () => corrections.setConfirmed(bitext.table.rows.slice(0, one), way > 0),
    () => corrections.setAnchor(bitext, pick("source", one).key, pick("target", one + (other % 3)).key),
    () => ({ route: "edits", kind: "anchor", anchors_removed: bitext.table.anchors.slice(0, 1) }),
    () => replaceText(bitext, place, `Text ${other}`),
    () => splitSentence(bitext, place, ["One.", "Two."], []),
    () => mergeSentences(bitext, place),
  ];
  return actions[action]!();
}

/** Gives the operations that the rules allowed. */
function play(bitext: Bitext, draft: Draft, played: Step[], afterEach = () => {}): Operation[] {
  return played.flatMap((step) => {
    const before = stateOf(bitext);
    try {
      const operation = operationFor(bitext, step);
      draft.add(operation);
      afterEach();
      return [operation];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      expect(stateOf(bitext)).toEqual(before);
      return [];
    }
  });
}

function stateOf(bitext: Bitext) {
  const texts = SIDES.map((side) => bitext[side].keys.map((key) => bitext[side].get(key)));
  return { rows: bitext.table.rows, anchors: bitext.table.anchors, texts };
}

function checkRules(bitext: Bitext): void {
  const { rows, anchors } = bitext.table;
  for (const side of SIDES) {
    expect(rows.flatMap((link) => link[side]).sort((a, b) => a - b)).toEqual(bitext[side].keys);
    expect(bitext[side].keys.every((key) => bitext.table.holder({ side, key })![side].includes(key))).toBe(
      true,
    );
  }
  expect(rows.filter((link) => isEmpty(link) || anchors.some((anchor) => spans(link, anchor)))).toEqual([]);
  const stretches = rows.map((link) => anchorsBefore(anchors, firstPlace(link)));
  expect(stretches).toEqual(stretches.toSorted((a, b) => a - b));
  expect(rows).toEqual(new LinkTable(rows.toReversed(), anchors).rows);
}

function always(check: (bitext: Bitext, draft: Draft, played: Step[]) => void): void {
  const property = fc.property(steps, (played) => {
    const bitext = example(START);
    check(bitext, new Draft(bitext), played);
  });
  fc.assert(property, { seed: 1, numRuns: 120 });
}

test(
  "after any edits, each sentence is in exactly one link and no link spans an anchor",
  { timeout: 60_000 },
  () => {
    always((bitext, draft, played) => play(bitext, draft, played, () => checkRules(bitext)));
  },
);

test("undoing everything restores the start, and redoing it the end", { timeout: 60_000 }, () => {
  always((bitext, draft, played) => {
    const done = play(bitext, draft, played);
    const end = stateOf(bitext);
    done.forEach(() => draft.add({ route: "undo" }));
    expect(stateOf(bitext)).toEqual(stateOf(example(START)));
    done.forEach(() => draft.add({ route: "redo" }));
    expect(stateOf(bitext)).toEqual(end);
  });
});

test("pending edits keep the rules on top of whatever the server did meanwhile", { timeout: 60_000 }, () => {
  always((bitext, draft, played) => {
    const pending = play(bitext, draft, played.slice(0, 10));
    draft.rebase(() => {
      expect(stateOf(bitext)).toEqual(stateOf(example(START)));
      play(bitext, new Draft(bitext), played.slice(10));
    }, pending);
    checkRules(bitext);
  });
});
