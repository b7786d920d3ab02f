import { useEffect, useState } from "preact/hooks";
import { api } from "../../api/client";
import type { HistoryEntry } from "../../api/types";
import { useAction } from "../../api/useAction";
import { useFetch } from "../../api/useFetch";
import { ErrorNotice } from "../../ui/ErrorNotice";
import type { EditorProps } from "../editor";
import { moment } from "../../ui/format";
import { type OtherEdit, RestoreDialog } from "./RestoreDialog";

const PAGE = 50;
/** The other kinds' summaries say what they were. */
const KINDS: Record<string, string> = {
  start: "First alignment",
  realign: "Realigned",
  move: "Moved a sentence",
  merge: "Merged links",
  split: "Split a link",
  untranslated: "Marked untranslated",
  link: "Linked sentences",
  reset: "Reset",
  "sentence-text": "Edited text",
  "sentence-split": "Split a sentence",
  "sentence-merge": "Joined sentences",
  "sentence-restore": "Brought text back",
};

function described({ kind, summary, follows }: HistoryEntry): string {
  if (follows) return `Text changed in another alignment: ${summary}`;
  return KINDS[kind] ? `${KINDS[kind]}: ${summary}` : summary;
}

export function HistoryPanel({ editor }: EditorProps) {
  const { alignment, store, cursor } = editor;
  /** The `before` of each page that led here from the newest. */
  const [pages, setPages] = useState<number[]>([]);
  const history = useFetch<HistoryEntry[]>(`/alignments/${alignment.id}/history/`, {
    query: { before: pages.at(-1), limit: PAGE },
  });
  const [asking, setAsking] = useState<{ to: number; edits: OtherEdit[] }>();
  const action = useAction();
  const revision = store.revision.value;
  useEffect(() => {
    const timer = setTimeout(history.reload, 200);
    return () => clearTimeout(timer);
  }, [revision]);

  function restore(to: number, other_sentence_edits?: "keep" | "revert") {
    setAsking(undefined);
    if (editor.attempt(() => editor.submit({ route: "restore", to, other_sentence_edits }))) setPages([]);
  }

  async function askOrRestore(to: number) {
    const path = `/alignments/${alignment.id}/restore/`;
    const edits = (await api.get<{ other_sentence_edits: OtherEdit[] }>(path, { to })).other_sentence_edits;
    // Or the restore would be stale for the very edits that the dialog shows.
    if (edits.length) await editor.connection.poll();
    if (edits.length) setAsking({ to, edits });
    else restore(to);
  }

  const oldest = history.data?.at(-1)?.revision ?? 0;
  return (
    <>
      <ErrorNotice error={history.error ?? action.error} />
      {asking && (
        <RestoreDialog
          {...asking}
          onChoose={(choice) => restore(asking.to, choice)}
          onClose={() => setAsking(undefined)}
        />
      )}
      <ol class="panel-list">
        {history.data?.map((entry) => (
          <li key={entry.revision} aria-current={entry.revision === revision}>
            <button
              type="button"
              class="panel-place"
              title="Go to where it happened"
              disabled={!entry.place}
              onClick={() => cursor.goTo(entry.place!)}
            >
              Revision {entry.revision}
            </button>
            <span class="panel-text clipped" title={described(entry)}>
              {entry.undone ? <s>{described(entry)}</s> : described(entry)}
              {entry.undone && <span class="muted"> (undone)</span>}
            </span>
            <span class="muted">
              {entry.by_job ? `Aligner${entry.user && `, for ${entry.user}`}` : entry.user},{" "}
              {moment(entry.at)}
            </span>
            {alignment.can_edit && (
              <button
                type="button"
                class="button quiet"
                aria-label={`Restore revision ${entry.revision}`}
                disabled={entry.revision === revision}
                onClick={() => action.run(() => askOrRestore(entry.revision))}
              >
                Restore
              </button>
            )}
          </li>
        ))}
      </ol>
      <div class="panel-tools">
        {pages.length > 0 && (
          <button type="button" class="button" onClick={() => setPages(pages.slice(0, -1))}>
            Newer
          </button>
        )}
        {oldest > 1 && (
          <button type="button" class="button" onClick={() => setPages([...pages, oldest])}>
            Older
          </button>
        )}
      </div>
    </>
  );
}
