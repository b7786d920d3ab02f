import { SIDES, type Place } from "../model/links";
import { recall, remember } from "../preferences";

export function linkUrl(alignment: number, { side, key }: Place): string {
  return `/alignments/${alignment}?${side}=${key}`;
}

export function placeInQuery(query: Record<string, string>): Place | null {
  const side = SIDES.find((one) => /^\d+$/.test(query[one] ?? ""));
  return side ? { side, key: Number(query[side]) } : null;
}

export function lastPlace(alignment: number): Place | null {
  return recall<Place | null>(`place.${alignment}`, null);
}

export function keepPlace(alignment: number, place: Place): void {
  remember(`place.${alignment}`, place);
}
