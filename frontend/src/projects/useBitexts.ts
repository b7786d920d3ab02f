import { useEffect, useState } from "preact/hooks";
import type { Query } from "../api/client";
import type { Page } from "../api/types";
import { useFetch } from "../api/useFetch";
import { hasActiveJob, type ListedBitext } from "./BitextTable";

/** A page number that new words take back to the first. */
export function usePage(search: string) {
  const [place, setPlace] = useState({ search, page: 1 });
  return [place.search === search ? place.page : 1, (page: number) => setPlace({ search, page })] as const;
}

/** One page of bitexts, followed while their jobs run. */
export function useBitexts(search: string, query: Query) {
  const [page, setPage] = usePage(search);
  const fetched = useFetch<Page<ListedBitext>>("/bitexts/", {
    query: { ...query, search: search || null, page },
    pollWhile: hasActiveJob,
  });
  // Deleting a last page's only row takes the page away.
  useEffect(() => void (fetched.error && page > 1 && setPage(page - 1)), [fetched.error]);
  return { ...fetched, page, setPage };
}
