import type { Side } from "../../api/types";
import { count } from "../../ui/format";
import type { Bitext } from "../model/bitext";
import { firstPlace, type Place, Refusal } from "../model/links";

export type Counting = Side | "link";

/** Where a typed number or time, such as 412 or 12:30, leads. A link's time is its source's. */
export function destination(bitext: Bitext, typed: string, counting: Counting): Place {
  const text = typed.trim();
  const side = counting === "link" ? "source" : counting;
  if (/^\d+(:\d{1,2}){1,2}([.,]\d+)?$/.test(text)) {
    const parts = text.replace(",", ".").split(":");
    const seconds = parts.reduce((sum, part) => sum * 60 + Number(part), 0);
    return atTime(bitext, side, seconds);
  }
  if (!/^\d+(,\d{3})*$/.test(text))
    throw new Refusal("Type a number, such as 412, or a time, such as 12:30.");
  const index = Number(text.replaceAll(",", "")) - 1;
  const { length } = counting === "link" ? bitext.table.rows : bitext[side].keys;
  if (index < 0 || index >= length) {
    throw new Refusal(
      `The ${counting === "link" ? "links" : `${side} sentences`} run from 1 to ${count(length)}.`,
    );
  }
  return counting === "link"
    ? firstPlace(bitext.table.rows[index]!)
    : { side, key: bitext[side].keys[index]! };
}

function atTime(bitext: Bitext, side: Side, seconds: number): Place {
  const text = bitext[side];
  const timed = text.keys.filter((key) => text.get(key)?.end != null);
  if (!timed.length) throw new Refusal(`The ${side} text has no times.`);
  // The list shows starts in whole seconds; typing one of them leads to that sentence.
  const starting = timed.find((key) => Math.floor(text.get(key)!.start!) === seconds);
  return { side, key: starting ?? timed.find((key) => text.get(key)!.end! > seconds) ?? timed.at(-1)! };
}
