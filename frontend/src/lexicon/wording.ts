import { languageName } from "../ui/languages";
import type { Languages } from "./types";

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

export function pairName({ source_language, target_language }: Languages): string {
  return `${languageName(source_language)} – ${languageName(target_language)}`;
}

/** The same for both directions. */
export function pairKey({ source_language, target_language }: Languages): string {
  return [source_language, target_language].sort().join(" ");
}
