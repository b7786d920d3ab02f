import { count } from "../../ui/format";
import { Facts, figure, Scroller } from "../common/figures";
import { KIND_LABELS } from "../common/states";
import type { ScoreRow, Scores } from "../types";

const MEASURES = [
  ["precision", "P"],
  ["recall", "R"],
  ["f1", "F1"],
] as const;
const WAYS = ["strict", "lax"] as const;
export const VERDICTS = ["correct", "partial", "wrong"] as const;

export function capitalized(word: string): string {
  return word[0]!.toUpperCase() + word.slice(1);
}

export function shareOf(scores: Scores, verdict: (typeof VERDICTS)[number]): number {
  return scores[verdict] / (scores.correct + scores.partial + scores.wrong || 1);
}

/** Rounded outwards, so that it is never shown narrower than it is. */
function range([low, high]: [number, number]): string {
  return `${(Math.floor(low * 1000) / 1000).toFixed(3)}–${(Math.ceil(high * 1000) / 1000).toFixed(3)}`;
}

export function ScoreFacts({ scores }: { scores: Scores }) {
  return (
    <Facts
      facts={[
        ...WAYS.map((way): [string, string] => [
          `${capitalized(way)} F1`,
          `${figure(scores[way].f1)} (${range(scores.intervals[way].f1)})`,
        ]),
        ...[...VERDICTS, "missed" as const].map((verdict): [string, string] => [
          capitalized(verdict),
          count(scores[verdict]),
        ]),
      ]}
    />
  );
}

interface Props {
  rows: ScoreRow[];
  /** How many bitexts have a gold, where the table covers more than one. */
  golds?: number;
  open: string;
  onOpen: (series: string) => void;
}

export function ScoreTable({ rows, golds, open, onOpen }: Props) {
  const head = (label: string, first = false) => (
    <th class={first ? "number group" : "number"} scope="col">
      {label}
    </th>
  );
  return (
    <Scroller label="Scores">
      <table class="table listing grouped-table score-table">
        <thead>
          <tr>
            <th rowSpan={2}>Alignment</th>
            <th class="group" colSpan={2}>
              Links
            </th>
            {["Strict", "Lax", "Share of its links"].map((label) => (
              <th key={label} class="group" colSpan={3}>
                {label}
              </th>
            ))}
          </tr>
          <tr>
            {head("Its own", true)}
            {head("Gold")}
            {WAYS.flatMap(() => MEASURES.map(([, label], at) => head(label, !at)))}
            {VERDICTS.map((verdict, at) => head(capitalized(verdict), !at))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ series, name, kind, bitexts, scores }) => (
            <tr key={series} class={series === open ? "open" : undefined}>
              <th scope="row">
                <button
                  type="button"
                  title="Show its errors"
                  aria-expanded={series === open}
                  onClick={() => onOpen(series === open ? "" : series)}
                >
                  <bdi>{name}</bdi>
                </button>{" "}
                <span class="gold-detail">
                  {[
                    kind !== "machine" && kind !== "main" && KIND_LABELS[kind].toLowerCase(),
                    golds && bitexts < golds && `on ${count(bitexts)} of ${count(golds)}`,
                  ]
                    .filter(Boolean)
                    .join(", ")}
                </span>
              </th>
              <td class="number group">{count(scores.links)}</td>
              <td class="number">{count(scores.gold_links)}</td>
              {WAYS.flatMap((way) =>
                MEASURES.map(([measure], at) => (
                  <td class={`number ${at ? measure : "group"}`}>
                    {figure(scores[way][measure])}
                    <span class="interval">{range(scores.intervals[way][measure])}</span>
                  </td>
                )),
              )}
              {VERDICTS.map((verdict, at) => (
                <td class={at ? "number" : "number group"} title={`${count(scores[verdict])} links`}>
                  {(100 * shareOf(scores, verdict)).toFixed(1)}%
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
