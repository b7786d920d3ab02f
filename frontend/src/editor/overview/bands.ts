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
  return Array.from({ length: count }, (_, at) => {
    const edge = (band: number) => Math.floor((band * rows.length) / count);
    const links = rows.slice(edge(at), edge(at + 1)).filter(covers);
    const doubts = links.filter((link) => !link.confirmed).map((link) => 1 - (link.confidence ?? 1));
    const worst = doubts.reduce((a, b) => Math.max(a, b), 0);
    const mean = doubts.reduce((a, b) => a + b, 0) / (links.length || 1);
    return { links: links.length, confirmed: links.length - doubts.length, doubt: (worst + mean) / 2 };
  });
}
