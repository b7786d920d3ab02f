import { onFirstUse } from "./onFirstUse";

const names = onFirstUse(() => new Intl.DisplayNames(["en"], { type: "language" }));

export function languageName(code: string): string {
  if (code === "und") return "Unknown language";
  try {
    return names().of(code.replace("_", "-")) ?? code;
  } catch {
    return code;
  }
}
