import { Moon, Sun } from "lucide-preact";
import { theme, toggleTheme } from "./theme";

export function ThemeButton() {
  const label = theme.value === "dark" ? "Use the light theme" : "Use the dark theme";
  return (
    <button type="button" class="button quiet icon" aria-label={label} title={label} onClick={toggleTheme}>
      {theme.value === "dark" ? <Sun /> : <Moon />}
    </button>
  );
}
