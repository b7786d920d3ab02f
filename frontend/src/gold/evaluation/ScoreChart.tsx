import { figure, Scroller } from "../common/figures";
import type { ScoreRow } from "../types";
import { capitalized, shareOf, VERDICTS } from "./ScoreTable";

// Across, in percent of the width, so that the text keeps its size; down, in pixels.
const F1 = { left: 31, width: 29 };
const SHARES = { left: 68, width: 29 };
const [TOP, ROW, BAR, AXIS] = [30, 24, 14, 22];
const LONGEST_NAME = 38;

type Panel = typeof F1;

function across({ left, width }: Panel, value: number): string {
  return `${left + width * value}%`;
}

function Bar({ panel, from = 0, size, tone }: { panel: Panel; from?: number; size: number; tone: string }) {
  return (
    <rect
      class={tone}
      x={across(panel, from)}
      width={`${panel.width * size}%`}
      y={(ROW - BAR) / 2}
      height={BAR}
    />
  );
}

function Whisker({ range }: { range: [number, number] }) {
  const [low, high] = range.map((value) => across(F1, value));
  return (
    <>
      <line class="interval" x1={low} x2={high} y1={ROW / 2} y2={ROW / 2} />
      {[low, high].map((x, at) => (
        <line key={at} class="interval" x1={x} x2={x} y1={ROW / 2 - 4} y2={ROW / 2 + 4} />
      ))}
    </>
  );
}

function Scale({
  panel,
  legend,
  ticks,
  bottom,
}: {
  panel: Panel;
  legend: string[][];
  ticks: string[];
  bottom: number;
}) {
  return (
    <>
      {legend.map(([tone, label], at) => (
        <svg key={tone} x={across(panel, at / 3)} y={2}>
          <rect class={tone} y={2} width={10} height={10} />
          <text x={15} y={11.5}>
            {label}
          </text>
        </svg>
      ))}
      {ticks.map((tick, at) => {
        const x = across(panel, at / (ticks.length - 1));
        return (
          <g key={tick}>
            <line x1={x} x2={x} y1={TOP - 4} y2={bottom} />
            <text class="tick" x={x} y={bottom + 15}>
              {tick}
            </text>
          </g>
        );
      })}
    </>
  );
}

interface Props {
  rows: ScoreRow[];
  golds: number;
  onOpen: (series: string) => void;
}

export function ScoreChart({ rows, golds, onOpen }: Props) {
  const bottom = TOP + ROW * rows.length;
  return (
    <div class="card">
      <Scroller label="Chart">
        <svg
          class="score-chart"
          role="img"
          aria-label="The table’s F1 and shares, as bars"
          height={bottom + AXIS}
        >
          <Scale
            panel={F1}
            legend={[
              ["strict", "Strict F1"],
              ["lax", "Lax F1"],
            ]}
            ticks={["0", "0.25", "0.5", "0.75", "1"]}
            bottom={bottom}
          />
          <Scale
            panel={SHARES}
            legend={VERDICTS.map((verdict) => [verdict, capitalized(verdict)])}
            ticks={["0", "25", "50", "75", "100%"]}
            bottom={bottom}
          />
          {rows.map(({ series, name, bitexts, scores }, at) => {
            const [correct, partial] = [shareOf(scores, "correct"), shareOf(scores, "partial")];
            return (
              <g
                key={series}
                class="row"
                transform={`translate(0 ${TOP + ROW * at})`}
                onClick={() => onOpen(series)}
              >
                <title>{name}</title>
                <text y={ROW / 2 + 4}>
                  {name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name}
                  {bitexts < golds && <tspan class="tick">{` ${bitexts}/${golds}`}</tspan>}
                </text>
                <Bar panel={F1} size={scores.lax.f1} tone="lax" />
                <Bar panel={F1} size={scores.strict.f1} tone="strict" />
                <Whisker range={scores.intervals.strict.f1} />
                <text x={across(F1, 1)} dx={8} y={ROW / 2 + 4}>
                  {figure(scores.strict.f1)}
                </text>
                <Bar panel={SHARES} size={correct} tone="correct" />
                <Bar panel={SHARES} from={correct} size={partial} tone="partial" />
                <Bar panel={SHARES} from={correct + partial} size={shareOf(scores, "wrong")} tone="wrong" />
              </g>
            );
          })}
        </svg>
      </Scroller>
    </div>
  );
}
