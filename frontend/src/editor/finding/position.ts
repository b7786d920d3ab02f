import { SIDES, type Place } from "../model/links";
import { recall, remember } from "../preferences";

export function linkUrl(alignment: number, { side, key }: Place): string {
  return `/alignments/${alignment}?${side}=${key}`;
}

export function placeInQuery(query: Record<string, string>): Place | null {
  const side = SIDES.find((one) => /^\d+$/.test(query[one] ?? ""));
  return side ? { side, key: Number(query[side]) } : null;
}

/** The address says where to open, except on a reload: it may lag behind the cursor. */
export function openingPlace(alignment: number, query: Record<string, string>): Place | null {
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const isReload = visit?.type === "reload" && visit.name === location.href;
  const [asked, last] = [placeInQuery(query), recall<Place | null>(`place.${alignment}`, null)];
  return isReload ? (last ?? asked) : (asked ?? last);
}

export function keepPlace(alignment: number, place: Place): void {
  remember(`place.${alignment}`, place);
}
