import type { Link } from "../../api/types";

export interface Band {
  links: number;
  confirmed: number;
  /** From 0 to 1: halfway between its worst link's chance of being wrong and their mean. */
  doubt: number;
}

/** Sums the links up in at most so many bands of equal length, counting only those that are covered. */
export function bandsOf(rows: readonly Link[], most: number, covers: (link: Link) => boolean): Band[] {
  const count = Math.min(most, rows.length);
  const edge = (band: number) => Math.floor((band * rows.length) / count);
  return Array.from({ length: count }, (_, at) => {
    const band = { links: 0, confirmed: 0, doubt: 0 };
    let [worst, sum] = [0, 0];
    for (let row = edge(at), end = edge(at + 1); row < end; row++) {
      const link = rows[row]!;
      if (!covers(link)) continue;
      const doubt = link.confirmed ? 0 : 1 - (link.confidence ?? 1);
      band.links++;
      if (link.confirmed) band.confirmed++;
      worst = Math.max(worst, doubt);
      sum += doubt;
    }
    return { ...band, doubt: (worst + sum / (band.links || 1)) / 2 };
  });
}
