/** As 2:03.45, or with hours where there are any. */
export function clock(seconds: number, digits = 2): string {
  const units = Math.round(seconds * 10 ** digits);
  const minutes = Math.floor(units / (60 * 10 ** digits));
  const rest = (units / 10 ** digits - minutes * 60).toFixed(digits).padStart(digits ? digits + 3 : 2, "0");
  if (minutes < 60) return `${minutes}:${rest}`;
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}:${rest}`;
}

/** Reads 83.5, 1:23.5 and 00:01:23,500. */
export function secondsOf(typed: string): number | null {
  const text = typed.trim().replace(",", ".");
  if (!/^(\d+:){0,2}\d+(\.\d*)?$/.test(text)) return null;
  return text.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
}
