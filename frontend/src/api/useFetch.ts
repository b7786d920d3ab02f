import { useCallback, useEffect, useState } from "preact/hooks";
import { api, apiUrl, messageOf, type Query } from "./client";

const POLL_MS = 600;
const RETRY_MS = 3000;

interface Options<T> {
  query?: Query;
  /** Fetch again for as long as this holds, as while a job runs. */
  pollWhile?: (data: T) => boolean;
}

/** Loads `path`, or nothing if it is null. The last answer stays while only the query changes. */
export function useFetch<T>(path: string | null, { query, pollWhile }: Options<T> = {}) {
  const [state, setState] = useState<{ path?: string; data?: T; error?: string }>({});
  const [round, setRound] = useState(0);
  const reload = useCallback(() => setRound((count) => count + 1), []);

  useEffect(() => {
    if (path === null) return;
    const abort = new AbortController();
    let timer: number | undefined;
    api.get<T>(path, query, abort.signal).then(
      (data) => {
        if (abort.signal.aborted) return;
        setState({ path, data });
        if (pollWhile?.(data)) timer = window.setTimeout(reload, POLL_MS);
      },
      (error: { status?: number }) => {
        if (abort.signal.aborted) return;
        setState((last) => ({ ...(last.path === path ? last : { path }), error: messageOf(error) }));
        if (error.status === 0 || error.status === 503) timer = window.setTimeout(reload, RETRY_MS);
      },
    );
    return () => {
      abort.abort();
      clearTimeout(timer);
    };
  }, [path && apiUrl(path, query), round]);

  const current = state.path === path ? state : {};
  return { data: current.data, error: current.error, reload };
}
