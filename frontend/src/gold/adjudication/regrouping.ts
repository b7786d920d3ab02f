/** Edits on a stretch's links. Each keeps every sentence in exactly one link. */

import type { Link } from "../../api/types";
import type { Place } from "../../editor/extension";

const EMPTY: Link = { source: [], target: [] };

export function sameLinks(first: Link[], second: Link[]): boolean {
  const spelled = (links: Link[]) =>
    links
      .map(({ source, target }) => `${source}:${target}`)
      .sort()
      .join(" ");
  return spelled(first) === spelled(second);
}

function rowOf(rows: Link[], { side, key }: Place): number {
  return rows.findIndex((row) => row[side].includes(key));
}

function tidy(rows: Link[]): Link[] {
  const rising = (keys: number[]) => keys.toSorted((a, b) => a - b);
  return rows
    .map(({ source, target }) => ({ source: rising(source), target: rising(target) }))
    .filter(({ source, target }) => source.length || target.length);
}

function carried(rows: Link[], { side, key }: Place, to: number): Link[] {
  return tidy(
    rows.map((row, at) => ({
      ...row,
      [side]: [...row[side].filter((other) => other !== key), ...(at === to ? [key] : [])],
    })),
  );
}

/** Past the first or last link, the sentence begins a new one. */
export function moved(rows: Link[], place: Place, step: -1 | 1): Link[] {
  const padded = [EMPTY, ...rows, EMPTY];
  return carried(padded, place, rowOf(padded, place) + step);
}

export function setApart(rows: Link[], place: Place): Link[] {
  const at = rowOf(rows, place);
  const own = rows[at]![place.side];
  const to = own.length > 1 && own[0] === place.key ? at : at + 1;
  return carried(rows.toSpliced(to, 0, EMPTY), place, to);
}

export function mergedWithNext(rows: Link[], place: Place): Link[] {
  const at = rowOf(rows, place);
  const both = rows.slice(at, at + 2);
  return tidy(
    rows.toSpliced(at, 2, {
      source: both.flatMap((row) => row.source),
      target: both.flatMap((row) => row.target),
    }),
  );
}

export function neighbour(rows: Link[], place: Place, step: -1 | 1): Place {
  const keys = rows.flatMap((row) => row[place.side]);
  return { ...place, key: keys[keys.indexOf(place.key) + step] ?? place.key };
}

/** The nearest sentence on that side. */
export function across(rows: Link[], place: Place, side: Place["side"]): Place {
  const at = rowOf(rows, place);
  const key = [...rows.slice(at), ...rows.slice(0, at).reverse()].find((row) => row[side].length)?.[side][0];
  return key === undefined || side === place.side ? place : { side, key };
}
