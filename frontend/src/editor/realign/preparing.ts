import { effect } from "@preact/signals";
import { api } from "../../api/client";
import type { Edit } from "../../api/types";
import type { Editor } from "../editor";

const REST_MS = 200;
// A shorter bitext is studied whole, once.
const LONG_BITEXT_ROWS = 1200;
const PREPARED_ROWS = 40;

/** Has the aligner study the text around the cursor while the user reads it. Returns how to stop. */
export function prepareRealigning({ store, cursor }: Editor): () => void {
  let preparedRow: number | null = null;
  let timer: number | undefined;

  function ask() {
    const [rows, row, traits] = [store.rows.peek(), cursor.row.peek(), store.traits.peek()];
    if (!traits.can_edit || traits.unaided) return;
    const isNear = rows.length < LONG_BITEXT_ROWS || Math.abs(row - (preparedRow ?? 0)) < PREPARED_ROWS;
    if (preparedRow !== null && isNear) return;
    preparedRow = row;
    const sentence = rows.findLast((link, at) => at <= row && link.source.length)?.source[0];
    // Without it, the first realignment is only slower.
    api.post(`/alignments/${traits.id}/prepare/`, { sentence }).catch(() => undefined);
  }

  function askAfterRest() {
    clearTimeout(timer);
    timer = window.setTimeout(ask, REST_MS);
  }

  function followText(edits: Edit[]) {
    if (!edits.some(({ change }) => change.sentences.length)) return;
    preparedRow = null;
    askAfterRest();
  }

  store.listeners.add(followText);
  const stop = effect(() => (void cursor.place.value, askAfterRest()));
  return () => {
    stop();
    clearTimeout(timer);
    store.listeners.delete(followText);
  };
}
