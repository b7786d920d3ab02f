import { effect } from "@preact/signals";
import type { Edit } from "../../api/types";
import { isActive } from "../../jobs/JobStatus";
import type { Editor } from "../editor";
import { counted } from "../../ui/format";
import { regrouped } from "../model/links";

/** Tells what a requested realignment did, which may be nothing, or out of sight. Returns how to stop. */
export function reportOutcomes(editor: Editor): () => void {
  const { store } = editor;
  let job: { changed: number; bitext: unknown } | null = null;

  const count = (edits: Edit[]) => {
    for (const edit of edits) if (job && edit.by_job) job.changed += regrouped(edit.change).length;
  };
  store.listeners.add(count);

  const stop = effect(() => {
    const jobs = store.alignment.value.jobs.filter(({ kind }) => kind === "align");
    if (jobs.some(isActive)) {
      job ??= { changed: 0, bitext: store.bitext };
    } else if (job) {
      // After a reload of all the links there were no edits to count.
      const what = job.bitext === store.bitext ? counted(job.changed, "link") : "many links";
      if (!jobs.length) editor.tell(`Realigning changed ${what}.`);
      job = null;
    }
  });
  return () => {
    stop();
    store.listeners.delete(count);
  };
}
