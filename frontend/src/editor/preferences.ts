import { type Signal, signal } from "@preact/signals";

export function recall<T>(name: string, fallback: T): T {
  try {
    return (JSON.parse(localStorage.getItem(`anchorline.editor.${name}`) ?? "null") as T | null) ?? fallback;
  } catch {
    return fallback;
  }
}

export function remember(name: string, value: unknown): void {
  try {
    localStorage.setItem(`anchorline.editor.${name}`, JSON.stringify(value));
  } catch {
    // With the storage full, a preference lasts for this visit only.
  }
}

function preference<T>(name: string, fallback: T): Signal<T> {
  const value = signal(recall(name, fallback));
  value.subscribe((now) => remember(name, now));
  return value;
}

/** This browser's choices, for every alignment. */
export const preferences = {
  realignNearby: preference("realign-nearby", true),
  showAsides: preference("show-asides", false),
  showMatches: preference("show-matches", true),
  panel: preference("panel", ""),
  panelHeight: preference("panel-height", 170),
  sampleHintSeen: preference("sample-hint-seen", false),
};
