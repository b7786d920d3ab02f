/** Which of the map's proposals fit what people have decided. All of it goes by sentence key. */

import type { Anchor, Link } from "../api/types";
import { countWhile } from "../ui/sorted";
import type { Moved } from "./types";
import { bySide, SIDES } from "./view";

const MOSTLY = 0.8;

/** The stretch of these sorted anchors that the link spans. */
function spanned(link: Link, anchors: readonly Anchor[]): [start: number, stop: number] {
  const passed = SIDES.flatMap((side, at) =>
    [...link[side].slice(0, 1), ...link[side].slice(-1)].map((key) =>
      countWhile(anchors, (anchor) => anchor[at]! <= key),
    ),
  );
  return [Math.min(...passed), Math.max(...passed)];
}

function spansAny(link: Link, anchors: readonly Anchor[]): boolean {
  const [start, stop] = spanned(link, anchors);
  return start < stop;
}

/** Those that are not set yet, cross no anchor and cut no confirmed link. */
export function openProposals(
  proposals: Anchor[],
  anchors: readonly Anchor[],
  links: readonly Link[],
): Anchor[] {
  const barred = proposals.map(() => false);
  for (const link of links) if (link.confirmed) barred.fill(true, ...spanned(link, proposals));
  return proposals.filter(([source, target], at) => {
    const next = countWhile(anchors, (anchor) => anchor[0] < source);
    const [before, after] = [anchors[next - 1], anchors[next]];
    return (
      !barred[at] && (!before || before[1] < target) && (!after || (source < after[0] && target < after[1]))
    );
  });
}

/**
 * The passage's links, confirmed, and those of what it changed places with, unconfirmed: an aligner that
 * keeps the order can have linked only one of the two. No link takes a sentence from a confirmed one.
 */
export function linksToAccept(
  moved: Moved,
  crossed: Link[],
  anchors: readonly Anchor[],
  links: readonly Link[],
): Link[] {
  const confirmed = links.filter((link) => link.confirmed);
  const decided = bySide((side) => new Set(confirmed.flatMap((link) => link[side])));
  const isFree = (link: Link) => SIDES.every((side) => link[side].every((key) => !decided[side].has(key)));
  const own = moved.links.filter(isFree).map((link) => ({ ...link, confirmed: true }));
  if (!own.length) return [];
  const [first] = moved.links as [Link];
  const start: Anchor = [first.source[0]!, first.target[0]!];
  const others = crossed.filter((link) => spansAny(link, [start]));
  if (areMostlyLinked(others, links)) return own;
  return [...own, ...others.filter((link) => isFree(link) && !spansAny(link, anchors))];
}

/** Then the present links stay, being as a rule more exact than the map's. */
function areMostlyLinked(wanted: Link[], links: readonly Link[]): boolean {
  const partners = new Map(links.flatMap(({ source, target }) => source.map((key) => [key, target])));
  const agrees = ({ source, target }: Link) =>
    source.some((key) => partners.get(key)?.some((partner) => target.includes(partner)));
  return wanted.filter(agrees).length >= MOSTLY * wanted.length;
}

/** The anchors between the passage's two places, which no link may span. */
export function anchorsInTheWay(moved: Moved, anchors: readonly Anchor[]): Anchor[] {
  const barring = anchors.map(() => false);
  for (const link of moved.links) barring.fill(true, ...spanned(link, anchors));
  return anchors.filter((_, at) => barring[at]);
}
