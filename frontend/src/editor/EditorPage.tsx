import { useLocation } from "preact-iso";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { api, ApiError, messageOf } from "../api/client";
import type { Alignment, Snapshot } from "../api/types";
import { Page, useTitle } from "../shell/Page";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Editor, type EditorProps } from "./editor";
import { openingPlace, placeInQuery } from "./finding/position";
import { Preparing } from "./frame/Preparing";
import { Workspace } from "./frame/Workspace";
import "./frame/frame.css";

const RETRY_MS = 2000;

export function EditorPage({ id }: { id: string }) {
  return <Opening key={id} id={id} />;
}

function Opening({ id }: { id: string }) {
  const { query } = useLocation();
  const [{ editor, error }, setState] = useState<{ editor?: Editor; error?: string }>({});

  useLayoutEffect(() => {
    const leaving = new AbortController();
    const path = `/alignments/${encodeURIComponent(id)}`;
    async function open() {
      try {
        const [alignment, snapshot] = await Promise.all([
          api.get<Alignment>(`${path}/`, {}, leaving.signal),
          api.get<Snapshot>(`${path}/links/`, { order: "any" }, leaving.signal),
        ]);
        const opened = new Editor(alignment, openingPlace(alignment.id, query));
        leaving.signal.addEventListener("abort", () => opened.close());
        // The first key may ask for a bookmark or an aside, so they come before the rows are shown.
        const loaded = Promise.all([opened.show(snapshot), opened.marks.refresh(), opened.asides.load()]);
        opened.connection.open();
        await loaded;
        setState({ editor: opened });
      } catch (failure) {
        if (leaving.signal.aborted) return;
        setState({ error: messageOf(failure) });
        if (failure instanceof ApiError && [0, 503].includes(failure.status)) setTimeout(open, RETRY_MS);
      }
    }
    void open();
    return () => leaving.abort();
  }, []);

  useEffect(() => {
    const place = placeInQuery(query);
    if (place) editor?.cursor.goTo(place);
  }, [query.source, query.target]);

  if (editor) return <Opened editor={editor} />;
  if (!error) return null;
  return (
    <Page title="Cannot open">
      <h1>This alignment cannot be opened</h1>
      <ErrorNotice error={error} />
    </Page>
  );
}

function Opened({ editor }: EditorProps) {
  useTitle(editor.store.alignment.peek().bitext.name);
  return editor.store.hasLinks.value ? <Workspace editor={editor} /> : <Preparing editor={editor} />;
}
