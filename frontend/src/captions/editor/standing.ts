import type { Caption } from "../types";

export type Standing = "pinned" | "unspoken" | "doubtful" | "sure";

const SURE_FROM = 0.8;

export function standingOf({ pinned, unspoken, confidence }: Caption): Standing {
  if (pinned) return "pinned";
  if (unspoken) return "unspoken";
  return confidence < SURE_FROM ? "doubtful" : "sure";
}

export function needsCheck(caption: Caption): boolean {
  return ["unspoken", "doubtful"].includes(standingOf(caption));
}

/** In words, so that colour is never the only sign. */
export function verdictOf(caption: Caption): string {
  const standing = standingOf(caption);
  if (standing === "pinned") return "Pinned";
  if (standing === "unspoken") return "Not heard";
  return `${standing === "doubtful" ? "Check · " : ""}${Math.floor(caption.confidence * 100)}%`;
}
