import { useEffect, useState } from "preact/hooks";

const PAUSE_MS = 150;

/** Reports the words once the typing pauses. */
export function SearchField({ label, onSearch }: { label: string; onSearch: (words: string) => void }) {
  const [typed, setTyped] = useState<string>();
  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(() => onSearch(typed.trim()), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <input
      class="search-field"
      type="search"
      aria-label={label}
      placeholder={label}
      maxLength={200}
      onInput={(event) => setTyped(event.currentTarget.value)}
    />
  );
}
