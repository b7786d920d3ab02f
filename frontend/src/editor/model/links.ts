import type { Anchor, Change, Link, Side } from "../../api/types";
import { countWhile, rising } from "../../ui/sorted";

export const SIDES = ["source", "target"] as const;

/** One sentence. */
export interface Place {
  side: Side;
  key: number;
}

/** An action that the rules forbid. Its message is for the user. */
export class Refusal extends Error {}

export function otherSide(side: Side): Side {
  return side === "source" ? "target" : "source";
}

export function anchorKey(anchor: Anchor, side: Side): number {
  return anchor[side === "source" ? 0 : 1];
}

export function sameAnchor(a: Anchor, b: Anchor): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

export function placeId({ side, key }: Place): string {
  return `${side}-${key}`;
}

/** The link's first sentence, on the given side if it has one there. */
export function firstPlace(link: Link, preferred: Side = "source"): Place {
  const side = link[preferred].length ? preferred : otherSide(preferred);
  return { side, key: link[side][0]! };
}

export function isEmpty(link: Link): boolean {
  return !link.source.length && !link.target.length;
}

export function isTwoSided(link: Link): boolean {
  return link.source.length > 0 && link.target.length > 0;
}

/** Equal for two links just when they join the same sentences. */
export function signature(link: Link): string {
  return `${link.source}:${link.target}`;
}

/** The links that a change makes anew, leaving out those whose state or confidence alone changed. */
export function regrouped({ links_removed, links_added }: Change): string[] {
  const before = new Set(links_removed.map(signature));
  return links_added.map(signature).filter((name) => !before.has(name));
}

/** A bare link of those sentences that pass the test. */
export function partOf(link: Link, keep: (side: Side, key: number) => boolean): Link {
  return {
    source: link.source.filter((key) => keep("source", key)),
    target: link.target.filter((key) => keep("target", key)),
  };
}

export function joined(links: readonly Link[]): Link {
  return {
    source: rising(links.flatMap((link) => link.source)),
    target: rising(links.flatMap((link) => link.target)),
  };
}

export function linkOf(places: readonly Place[]): Link {
  const keys = (side: Side) => rising(places.filter((place) => place.side === side).map(({ key }) => key));
  return { source: keys("source"), target: keys("target") };
}

export function placesOf(link: Link): Place[] {
  return SIDES.flatMap((side) => link[side].map((key) => ({ side, key })));
}

export function spans({ source, target }: Link, anchor: Anchor): boolean {
  const startsBefore = (source[0] ?? Infinity) < anchor[0] || (target[0] ?? Infinity) < anchor[1];
  return (
    startsBefore && ((source.at(-1) ?? -Infinity) >= anchor[0] || (target.at(-1) ?? -Infinity) >= anchor[1])
  );
}

/** How many of the sorted anchors stand before this sentence. */
export function anchorsBefore(anchors: readonly Anchor[], { side, key }: Place): number {
  return countWhile(anchors, (anchor) => anchorKey(anchor, side) <= key);
}

export function spansAny(link: Link, anchors: readonly Anchor[]): boolean {
  const passed = anchorsBefore(anchors, firstPlace(link));
  return [anchors[passed - 1], anchors[passed]].some((anchor) => anchor && spans(link, anchor));
}
