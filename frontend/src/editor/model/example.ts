/** Small bitexts for the tests, written as "1,2:1! 3:2 :3", where ! marks a confirmed link. */

import type { Anchor, Link } from "../../api/types";
import { Bitext } from "./bitext";
import { SIDES, signature } from "./links";

export function parseLinks(written: string): Link[] {
  return written.split(" ").map((one) => {
    const [source, target] = one.split(":").map((side) => (side.match(/\d+/g) ?? []).map(Number));
    return { source: source!, target: target!, confirmed: one.endsWith("!") };
  });
}

export function writeLinks(links: readonly Link[]): string {
  return links.map((link) => signature(link) + (link.confirmed ? "!" : "")).join(" ");
}

export function example(written: string, anchors: Anchor[] = []): Bitext {
  const bitext = new Bitext(parseLinks(written), anchors);
  for (const side of SIDES) {
    const sentence = (key: number, at: number) => {
      const times = { start: 2 * at, end: 2 * at + 1.5 };
      return { key, id: String(key), text: `The ${side} ${key}.`, original: null, paragraph: 0, ...times };
    };
    bitext[side].addPage(bitext[side].keys.map(sentence));
  }
  return bitext;
}
