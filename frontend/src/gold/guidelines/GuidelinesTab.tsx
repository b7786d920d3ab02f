import { useState } from "preact/hooks";
import { api } from "../../api/client";
import type { Project } from "../../api/types";
import { useAction } from "../../api/useAction";
import { useFetch } from "../../api/useFetch";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { GuidelinesText } from "./GuidelinesText";

interface Guidelines {
  text: string;
  revision: number;
}

/** Unsaved texts by project, so that a look at another tab loses nothing. */
const drafts = new Map<number, Guidelines>();

export function GuidelinesTab({ project }: { project: Project }) {
  const { data, error } = useFetch<Guidelines>(`/projects/${project.id}/guidelines/`);
  if (!data) return <ErrorNotice error={error} />;
  if (project.role === "owner") return <GuidelinesForm project={project.id} stored={data} />;
  if (!data.text) return <p class="muted">This project has no guidelines.</p>;
  return (
    <div class="card">
      <GuidelinesText text={data.text} />
    </div>
  );
}

function GuidelinesForm({ project, stored }: { project: number; stored: Guidelines }) {
  const [saved, setSaved] = useState(stored);
  const [draft, setDraft] = useState(drafts.get(project) ?? stored);
  const action = useAction();
  const isSaved = draft.text.trim() === saved.text;

  function type(text: string) {
    drafts.set(project, { ...draft, text });
    setDraft({ ...draft, text });
  }

  async function save() {
    const written = await api.put<Guidelines>(`/projects/${project}/guidelines/`, draft);
    drafts.delete(project);
    setSaved(written);
    setDraft((now) => ({ ...now, revision: written.revision }));
  }

  return (
    <div class="guidelines-form">
      <div class="stack">
        <label class="field">
          <span>
            Guidelines{" "}
            <span class="muted">show in the editor. Begin a heading with # and a list item with -.</span>
          </span>
          <textarea
            rows={18}
            dir="auto"
            maxLength={100_000}
            value={draft.text}
            onInput={(event) => type(event.currentTarget.value)}
          />
        </label>
        <ErrorNotice error={action.error} />
        <div class="cluster">
          <button
            type="button"
            class="button primary"
            disabled={isSaved || action.busy}
            onClick={() => action.run(save)}
          >
            Save
          </button>
          <span class="muted" role="status">
            {isSaved ? saved.revision > 0 && "Saved" : "Not saved yet"}
          </span>
        </div>
      </div>
      {draft.text.trim() && (
        <section class="card" aria-label="Preview">
          <GuidelinesText text={draft.text} />
        </section>
      )}
    </div>
  );
}
