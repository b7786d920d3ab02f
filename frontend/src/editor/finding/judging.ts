import type { Link } from "../../api/types";
import type { Bitext } from "../model/bitext";
import { SIDES } from "../model/links";

const DOUBTFUL_BELOW = 0.9;
const UNLIKELY_BELOW = 0.5;

export type Doubt = "unrated" | "likely" | "doubtful" | "unlikely";

export function doubtOf({ confidence }: Link): Doubt {
  if (confidence == null) return "unrated";
  return confidence < UNLIKELY_BELOW ? "unlikely" : confidence < DOUBTFUL_BELOW ? "doubtful" : "likely";
}

/** Whether the link in this row skips a sentence, or its target side is out of step with a neighbour's. */
export function isOutOfOrder(bitext: Bitext, row: number): boolean {
  const { rows } = bitext.table;
  const link = rows[row];
  if (!link) return false;
  const skips = SIDES.some((side) => {
    const keys = link[side];
    return (
      keys.length > 1 && bitext[side].position(keys.at(-1)!) - bitext[side].position(keys[0]!) >= keys.length
    );
  });
  if (skips || !link.target.length) return skips;
  const targetBeside = (step: number) => {
    let at = row + step;
    while (rows[at] && !rows[at]!.target.length) at += step;
    return rows[at]?.target[0];
  };
  return (targetBeside(-1) ?? -Infinity) > link.target[0]! || (targetBeside(1) ?? Infinity) < link.target[0]!;
}
