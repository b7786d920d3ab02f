/**
 * Each correction as links to put. It confirms the one link that the person has decided on, which holds
 * the moved boundary against the realigner. The link across that boundary keeps its state.
 */

import type { Link, Side } from "../../api/types";
import type { Bitext } from "./bitext";
import { isEmpty, joined, linkOf, otherSide, partOf, type Place, Refusal } from "./links";
import type { Put } from "./operations";

export type Direction = -1 | 1;

function put(kind: string, links: Link[]): Put {
  return { route: "edits", kind, links: links.filter((link) => !isEmpty(link)) };
}

function decided(link: Link): Link {
  return { ...link, confirmed: true };
}

function neighbour({ table }: Bitext, link: Link, direction: Direction): Link {
  const found = table.rows[table.rows.indexOf(link) + direction];
  if (!found) throw new Refusal(`There is no link ${direction < 0 ? "above" : "below"}.`);
  return found;
}

function transfer(place: Place, giver: Link, receiver: Link, decides: "giver" | "receiver"): Put {
  const left = partOf(giver, (side, key) => side !== place.side || key !== place.key);
  const grown = joined([receiver, linkOf([place])]);
  const giverDecided = decides === "giver" && !isEmpty(left);
  return put("move", [
    giverDecided || giver.confirmed ? decided(left) : left,
    !giverDecided || receiver.confirmed ? decided(grown) : grown,
  ]);
}

/**
 * Moves the link's first sentence on one side up, or its last one down. The upper link is the decided
 * one: where the lower one ends has not been read yet.
 */
export function push(bitext: Bitext, link: Link, side: Side, direction: Direction): Put {
  const key = link[side].at(direction < 0 ? 0 : -1);
  if (key === undefined) throw new Refusal(`This link has no ${side} sentence.`);
  return transfer(
    { side, key },
    link,
    neighbour(bitext, link, direction),
    direction < 0 ? "receiver" : "giver",
  );
}

/** Takes in the nearest sentence on one side, from above or from below. */
export function pull(bitext: Bitext, link: Link, side: Side, from: Direction): Put {
  let giver = neighbour(bitext, link, from);
  while (!giver[side].length) giver = neighbour(bitext, giver, from);
  return transfer({ side, key: giver[side].at(from < 0 ? -1 : 0)! }, giver, link, "receiver");
}

export function merge(links: readonly Link[]): Put {
  return put("merge", [decided(joined(links))]);
}

export function mergeWithNeighbour(bitext: Bitext, link: Link, direction: Direction): Put {
  return merge([link, neighbour(bitext, link, direction)]);
}

/** Cuts before the given sentence, or after it if it is the first. Lengths decide the other side's cut. */
export function split(bitext: Bitext, link: Link, at: Place): Put {
  if (link.source.length + link.target.length < 2) throw new Refusal("This link has only one sentence.");
  if (link.source.length === 1 && link.target.length === 1) return { ...untranslated([at]), kind: "split" };
  const side = link[at.side].length > 1 ? at.side : otherSide(at.side);
  const count = Math.max(1, side === at.side ? link[side].indexOf(at.key) : 1);
  const share = shares(bitext, link, side)[count]!;

  const others = shares(bitext, link, otherSide(side)).map((other, cut) => ({
    cut,
    miss: Math.abs(other - share),
  }));
  const choices = others.length > 2 ? others.slice(1, -1) : others;
  const otherCount = choices.reduce((best, choice) => (choice.miss <= best.miss ? choice : best)).cut;

  const isAbove = (on: Side, key: number) => link[on].indexOf(key) < (on === side ? count : otherCount);
  return put("split", [decided(partOf(link, isAbove)), partOf(link, (on, key) => !isAbove(on, key))]);
}

/** The share of one side's characters that lies before each of its possible cuts. */
function shares(bitext: Bitext, link: Link, side: Side): number[] {
  const sums = [0];
  for (const key of link[side]) sums.push(sums.at(-1)! + (bitext[side].get(key)?.text.length ?? 1));
  return sums.map((sum) => sum / (sums.at(-1) || 1));
}

export function untranslated(places: readonly Place[]): Put {
  return put(
    "untranslated",
    places.map((place) => decided(linkOf([place]))),
  );
}

export function linkTogether(places: readonly Place[]): Put {
  return put("link", [decided(linkOf(places))]);
}

/** Keeps the confidence, so that unconfirming gives it back. */
export function setConfirmed(links: readonly Link[], confirmed: boolean): Put {
  const changed = links
    .filter((link) => Boolean(link.confirmed) !== confirmed)
    .map(({ source, target, confidence, extra }) => ({ source, target, confidence, extra, confirmed }));
  return put(confirmed ? "confirm" : "unconfirm", changed);
}

/** An anchor that shares a sentence with the new one moves to it. */
export function setAnchor({ table }: Bitext, source: number, target: number): Put {
  const moved = table.anchors.filter((anchor) => (anchor[0] === source) !== (anchor[1] === target));
  return { route: "edits", kind: "anchor", anchors_added: [[source, target]], anchors_removed: moved };
}
