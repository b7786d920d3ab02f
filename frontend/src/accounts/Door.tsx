import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { api, messageOf } from "../api/client";
import { Page } from "../shell/Page";

/** The narrow page of someone who is not in yet. */
export function Door({ title, children }: { title: string; children: ComponentChildren }) {
  const card = useRef<HTMLDivElement>(null);
  // Browsers honour `autofocus` once a page, and not at all where the address has a fragment.
  useEffect(() => card.current?.querySelector<HTMLElement>("input:not([readonly])")?.focus(), [title]);
  return (
    <Page title={title}>
      <div class="card stack door" ref={card}>
        <h1 dir="auto">{title}</h1>
        {children}
      </div>
    </Page>
  );
}

/** The secret after the address's #, and what the server says of it. */
export function useLinkToken<Preview>(previewPath: string) {
  const [token, setToken] = useState(location.hash.slice(1));
  const [state, setState] = useState<{ preview?: Preview; error?: string }>({});
  useEffect(() => {
    const leaving = new AbortController();
    const { signal } = leaving;
    addEventListener("hashchange", () => setToken(location.hash.slice(1)), { signal });
    if (!token) setState({ error: "This link is incomplete. Copy all of it, with the part after #." });
    else
      api.post<Preview>(previewPath, { token }, signal).then(
        (preview) => setState({ preview }),
        (error) => signal.aborted || setState({ error: messageOf(error) }),
      );
    return () => leaving.abort();
  }, [token]);
  return { token, ...state };
}
