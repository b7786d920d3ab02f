import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { languageName } from "../ui/languages";

export type Options = (readonly [value: string, label: string])[];

interface Props {
  label: string;
  /** What holds now, whether detected or chosen. */
  value?: string;
  /** The user has chosen it, and can go back to detection. */
  chosen?: boolean;
  options: Options;
  /** An example of a value to type, where the list cannot hold them all. */
  other?: string;
  /** What having no value is called. */
  unset?: string;
  disabled?: boolean;
  onChange: (value: string | null) => void;
}

const OTHER = "…";

/** A detected fact that is open to correction. */
export function Choice({
  label,
  value = "",
  chosen,
  options,
  other,
  unset = "Detect",
  disabled,
  onChange,
}: Props) {
  const [typing, setTyping] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.focus(), [typing]);

  function typed({ currentTarget }: { currentTarget: HTMLInputElement }) {
    setTyping(false);
    if (currentTarget.value.trim()) onChange(currentTarget.value.trim());
  }

  return (
    <label class={chosen ? "field choice chosen" : "field choice"}>
      <span>{label}</span>
      {typing ? (
        <input
          ref={input}
          placeholder={other}
          onBlur={typed}
          onKeyDown={(event) => event.key === "Enter" && event.currentTarget.blur()}
        />
      ) : (
        <select
          aria-label={label}
          value={value}
          disabled={disabled}
          onChange={({ currentTarget: { value } }) =>
            value === OTHER ? setTyping(true) : onChange(value || null)
          }
        >
          {(chosen || !value) && <option value="">{unset}</option>}
          {value && !options.some(([known]) => known === value) && <option value={value}>{value}</option>}
          {options.map(([known, text]) => (
            <option key={known} value={known}>
              {text}
            </option>
          ))}
          {other && <option value={OTHER}>Another…</option>}
        </select>
      )}
    </label>
  );
}

export function languageOptions(codes: string[], present?: string): Options {
  const named: Options = [...new Set(present ? [...codes, present] : codes)].map((code) => [
    code,
    languageName(code),
  ]);
  return named.sort((a, b) => a[1].localeCompare(b[1]));
}

export const ENCODINGS: Options = [
  ["utf-8", "UTF-8"],
  ["utf-16", "UTF-16"],
  ["cp1252", "Western (1252)"],
  ["iso8859-15", "Western (8859-15)"],
  ["mac-roman", "Western (Mac)"],
  ["cp850", "Western (DOS)"],
  ["cp1250", "Central European (1250)"],
  ["iso8859-2", "Central European (8859-2)"],
  ["cp1257", "Baltic (1257)"],
  ["cp1251", "Cyrillic (1251)"],
  ["koi8-r", "Cyrillic (KOI8-R)"],
  ["cp866", "Cyrillic (DOS)"],
  ["cp1253", "Greek (1253)"],
  ["cp1254", "Turkish (1254)"],
  ["cp1255", "Hebrew (1255)"],
  ["cp1256", "Arabic (1256)"],
  ["cp1258", "Vietnamese (1258)"],
  ["cp874", "Thai (874)"],
  ["gb18030", "Chinese (GB 18030)"],
  ["cp950", "Chinese (Big5)"],
  ["cp932", "Japanese (Shift JIS)"],
  ["euc_jp", "Japanese (EUC)"],
  ["cp949", "Korean (949)"],
];
