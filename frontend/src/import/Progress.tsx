import { useLocation } from "preact-iso";
import { useEffect, useState } from "preact/hooks";
import { api } from "../api/client";
import type { Page } from "../api/types";
import { useFetch } from "../api/useFetch";
import { ErrorNotice } from "../ui/ErrorNotice";
import { ItemTable } from "./ItemTable";
import { Leftovers, useLeftovers } from "./Leftovers";
import { RecipeFields, recipeOf } from "./RecipeFields";
import { isBusy, isFinished, summary, total } from "./summary";
import type { Desk, Item } from "./types";

/** The editor shows a lone bitext's own progress, so it opens as soon as that is stored. */
function useEditorOfLoneItem({ batch, path }: Desk): void {
  const { route } = useLocation();
  const isStored = total(batch) === 1 && batch.counts.aligning + batch.counts.done === 1;
  const alignment = useFetch<Page<Item>>(isStored ? `${path}/items/` : null).data?.results[0]?.alignment;
  useEffect(() => {
    if (alignment) route(`/alignments/${alignment}`, true);
  }, [alignment]);
}

function Restart({ desk: { batch, path, change } }: { desk: Desk }) {
  const { failed, done } = batch.counts;
  function start(event: SubmitEvent) {
    event.preventDefault();
    const recipe = recipeOf(new FormData(event.currentTarget as HTMLFormElement));
    void change(() => api.post(`${path}/start/`, recipe));
  }
  return (
    <form class="start-bar" onSubmit={start}>
      <RecipeFields initial={batch.recipe} />
      <button class="button actions">
        {failed + done < total(batch) ? "Go on" : "Try the failed again"}
      </button>
    </form>
  );
}

export function Progress({ desk }: { desk: Desk }) {
  const { batch, path, change } = desk;
  const { done, failed } = batch.counts;
  const [failedOnly, setFailedOnly] = useState(false);
  const leftovers = useLeftovers(desk);
  useEditorOfLoneItem(desk);
  return (
    <>
      <section class="card stack import-progress">
        <div class="cluster spread">
          <h2>{summary(batch)}</h2>
          {isBusy(batch) ? (
            <button type="button" class="button" onClick={() => change(() => api.post(`${path}/stop/`))}>
              Stop
            </button>
          ) : (
            <a class="button primary" href={`/projects/${batch.project!.id}`}>
              Open the project
            </a>
          )}
        </div>
        <progress value={done + failed} max={total(batch)} aria-label="Bitexts imported" />
        {isBusy(batch) && (
          <p class="muted">This goes on if you leave the page. Each bitext opens once it is done.</p>
        )}
        {!isBusy(batch) && !isFinished(batch) && <Restart desk={desk} />}
        <ErrorNotice error={desk.error ?? batch.job?.error} />
      </section>
      {leftovers.data && <Leftovers desk={desk} files={leftovers.data} />}
      {failed > 0 && total(batch) > 1 && (
        <label>
          <input type="checkbox" checked={failedOnly} onChange={() => setFailedOnly(!failedOnly)} /> Show only
          the failed
        </label>
      )}
      <ItemTable desk={desk} status={failedOnly && failed ? "failed" : undefined} />
    </>
  );
}
