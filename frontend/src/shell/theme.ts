import { effect, signal } from "@preact/signals";

export type Theme = "light" | "dark";

const KEY = "anchorline.theme";
const system: Theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";

export const theme = signal((localStorage.getItem(KEY) as Theme | null) ?? system);

export function toggleTheme(): void {
  theme.value = theme.value === "dark" ? "light" : "dark";
  localStorage.setItem(KEY, theme.value);
}

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});
