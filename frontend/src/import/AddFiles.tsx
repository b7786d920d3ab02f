import { X } from "lucide-preact";
import { useLocation } from "preact-iso";
import { api } from "../api/client";
import type { Page } from "../api/types";
import { useFetch } from "../api/useFetch";
import { FileDrop } from "./FileDrop";
import { isBusy, isFinished, summary, total } from "./summary";
import type { Import } from "./types";
import "./import.css";

const LISTED = 4;

/** The way back to an import's page. A lone pair that is being aligned shows among the bitexts. */
function UnfinishedImports({ project }: { project?: number }) {
  const { data, reload } = useFetch<Page<Import>>("/imports/", {
    query: { project },
    pollWhile: ({ results }) => results.some(isBusy),
  });
  const unfinished = data?.results
    .filter((batch) => !isFinished(batch) && !(total(batch) === 1 && batch.counts.aligning))
    .slice(0, LISTED);
  if (!unfinished?.length) return null;
  return (
    <ul class="unfinished-imports" aria-label="Unfinished imports">
      {unfinished.map((batch) => (
        <li key={batch.id} class="cluster">
          <a href={`/imports/${batch.id}`} dir="auto">
            {batch.name}
          </a>
          <span class="muted">{summary(batch)}</span>
          {batch.state !== "started" && (
            <button
              type="button"
              class="button quiet icon"
              aria-label={`Discard ${batch.name}`}
              title="Discard"
              onClick={() => api.delete(`/imports/${batch.id}/`).then(reload, reload)}
            >
              <X />
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}

export function AddFiles({ project }: { project?: number }) {
  const { route } = useLocation();
  return (
    <>
      <FileDrop
        title="Drop a text and its translation here, or choose them"
        into={{ project }}
        onSent={({ id }) => route(`/imports/${id}`)}
      >
        Subtitles, text, Word, EPUB or XML. Also many pairs, a folder or a zip, and alignments such as XCES or
        TMX.
      </FileDrop>
      <UnfinishedImports project={project} />
    </>
  );
}
