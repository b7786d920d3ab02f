import type { Link } from "../../api/types";
import { isTwoSided } from "../model/links";

export const STATES = {
  any: "Any state",
  unconfirmed: "Unconfirmed",
  confirmed: "Confirmed",
  bookmarked: "Bookmarked",
  commented: "With comments",
  found: "Matching the search",
};

export const SHAPES = {
  any: "Any shape",
  plain: "One to one",
  other: "Not one to one",
  grouped: "Several on a side",
  oneSided: "Untranslated",
  outOfOrder: "Crossing or skipping",
};

export interface Filter {
  state: keyof typeof STATES;
  shape: keyof typeof SHAPES;
  /** Keep the links whose confidence is below this; 1 keeps all. */
  below: number;
}

export const NO_FILTER: Filter = { state: "any", shape: "any", below: 1 };

/** What a filter must know beyond the link itself. */
export interface Facts {
  isMarked(link: Link, kind: "bookmark" | "comment"): boolean;
  isFound(link: Link): boolean;
  isOutOfOrder(row: number): boolean;
}

export function isFiltering({ state, shape, below }: Filter): boolean {
  return state !== "any" || shape !== "any" || below < 1;
}

export function testFor({ state, shape, below }: Filter, facts: Facts): (link: Link, row: number) => boolean {
  const isPlain = (link: Link) => link.source.length === 1 && link.target.length === 1;
  const hasState: (link: Link) => boolean = {
    any: () => true,
    unconfirmed: (link: Link) => !link.confirmed,
    confirmed: (link: Link) => Boolean(link.confirmed),
    bookmarked: (link: Link) => facts.isMarked(link, "bookmark"),
    commented: (link: Link) => facts.isMarked(link, "comment"),
    found: facts.isFound,
  }[state];
  const hasShape: (link: Link, row: number) => boolean = {
    any: () => true,
    plain: isPlain,
    other: (link: Link) => !isPlain(link),
    grouped: (link: Link) => link.source.length > 1 || link.target.length > 1,
    oneSided: (link: Link) => !isTwoSided(link),
    outOfOrder: (_: Link, row: number) => facts.isOutOfOrder(row),
  }[shape];
  const isUnsure = (link: Link) => below >= 1 || (link.confidence ?? (link.confirmed ? 1 : 0)) < below;
  return (link, row) => hasState(link) && isUnsure(link) && hasShape(link, row);
}
