import { useEffect, useState } from "preact/hooks";
import { api, messageOf, type Query } from "../api/client";
import type { Line } from "./types";

const PAGE_SIZE = 50;

interface Found {
  lines: Line[];
  /** Where the search goes on; null at the end. */
  next: string | null;
  error?: string;
}

/** The concordance, a page at a time. The server may give a short page, and then it is asked again. */
export function useLines(path: string, query: Query) {
  const [{ lines, next, error }, setFound] = useState<Found>({ lines: [], next: "0-0" });
  const [wanted, setWanted] = useState(PAGE_SIZE);
  const searching = next !== null && lines.length < wanted && !error;

  useEffect(() => {
    if (!searching) return;
    const abort = new AbortController();
    api.get<{ results: Line[]; next: string | null }>(path, { ...query, after: next }, abort.signal).then(
      (page) => setFound({ lines: [...lines, ...page.results], next: page.next }),
      (failure) => abort.signal.aborted || setFound({ lines, next, error: messageOf(failure) }),
    );
    return () => abort.abort();
  }, [searching, next]);

  function more() {
    setFound({ lines, next });
    setWanted(lines.length + PAGE_SIZE);
  }
  return { lines, error, searching, more: next === null ? undefined : more };
}
