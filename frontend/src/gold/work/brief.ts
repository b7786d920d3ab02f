import { signal } from "@preact/signals";
import type { Brief } from "../types";

/** Of the alignment that is open in the editor. The header item loads it, and the panel reads it too. */
export const openBrief = signal<Brief | undefined>(undefined);

export function briefFor(alignment: number): Brief | undefined {
  return openBrief.value?.work.id === alignment ? openBrief.value : undefined;
}
