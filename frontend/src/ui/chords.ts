type KeyPress = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">;

const SYMBOLS: Record<string, string> = {
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  Escape: "Esc",
  PageUp: "PgUp",
  PageDown: "PgDn",
};

/** Names a key press, such as "M", "Shift+M", "Ctrl+Z" or "?". Ctrl stands for Command too. */
export function chordOf(event: KeyPress): string {
  let name = event.key === " " ? "Space" : event.key;
  // Keyboards for other scripts, and the French one for digits, are read by position.
  const position = /^(?:Key|Digit)(.)$/.exec(event.code)?.[1];
  const isDigitKey = event.code.startsWith("Digit") && !event.shiftKey;
  if (position && (isDigitKey || /^(?![a-z])[\p{L}\p{M}]$|^Process$/iu.test(name))) name = position;
  // A symbol's Shift is part of typing it, and differs between keyboards.
  const shifted = event.shiftKey && /^[a-z]/i.test(name);
  return [
    (event.ctrlKey || event.metaKey) && "Ctrl",
    event.altKey && "Alt",
    shifted && "Shift",
    name.length === 1 ? name.toUpperCase() : name,
  ]
    .filter(Boolean)
    .join("+");
}

export function chordLabel(chord: string): string {
  return chord.replace("Shift+", "⇧").replace(/\w+$/, (name) => SYMBOLS[name] ?? name);
}
