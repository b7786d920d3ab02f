import { Plus } from "lucide-preact";
import { useLocation } from "preact-iso";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { Page, Project } from "../api/types";
import { useFetch } from "../api/useFetch";
import { session } from "../shell/session";
import { ErrorNotice } from "../ui/ErrorNotice";
import { NameDialog } from "../ui/NameDialog";
import { Pager } from "../ui/Pager";
import { usePage } from "./useBitexts";
import "./project-list.css";

export function bitextCount(count: number): string {
  return count === 1 ? "1 bitext" : `${count.toLocaleString("en")} bitexts`;
}

export function ProjectList({ search }: { search: string }) {
  const { route } = useLocation();
  const [page, setPage] = usePage(search);
  const [naming, setNaming] = useState(false);
  const { data, error } = useFetch<Page<Project>>("/projects/", { query: { page, search: search || null } });
  const create = async (name: string) =>
    route(`/projects/${(await api.post<Project>("/projects/", { name })).id}`);
  return (
    <section class="stack">
      <div class="cluster spread">
        <h2>Projects</h2>
        <button type="button" class="button" onClick={() => setNaming(true)}>
          <Plus /> New project
        </button>
      </div>
      <ErrorNotice error={error} />
      {data?.count === 0 && (
        <p class="muted">
          {search
            ? "No project has these words in its name."
            : "A project keeps bitexts together, with their dictionary."}
        </p>
      )}
      <ul class="project-list">
        {data?.results.map(({ id, name, role, bitext_count }) => (
          <li key={id}>
            <a class="card" href={`/projects/${id}`}>
              <strong dir="auto">{name}</strong>
              <span class="muted">
                {bitextCount(bitext_count)}
                {session.team && ` · ${role}`}
              </span>
            </a>
          </li>
        ))}
      </ul>
      {data && <Pager of={data} page={page} onChange={setPage} />}
      {naming && (
        <NameDialog title="New project" verb="Create" onSubmit={create} onClose={() => setNaming(false)} />
      )}
    </section>
  );
}
