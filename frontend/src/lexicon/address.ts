import { useEffect, useState } from "preact/hooks";

/** A value that lives in the address, so that Back from the editor returns to the same search. */
export function useAddressValue(name: string): [string, (value: string) => void] {
  const [value, setValue] = useState(() => new URLSearchParams(location.search).get(name) ?? "");
  useEffect(() => {
    const url = new URL(location.href);
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
    history.replaceState(history.state, "", url);
  }, [name, value]);
  return [value, setValue];
}
