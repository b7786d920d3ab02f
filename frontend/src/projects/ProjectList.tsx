import { Plus } from "lucide-preact";
import { useLocation } from "preact-iso";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { Page, Project } from "../api/types";
import { useFetch } from "../api/useFetch";
import { ErrorNotice } from "../ui/ErrorNotice";
import { NameDialog } from "../ui/NameDialog";
import { Pager } from "../ui/Pager";
import "./project-list.css";

export function ProjectList() {
  const { route } = useLocation();
  const [page, setPage] = useState(1);
  const [naming, setNaming] = useState(false);
  const { data, error } = useFetch<Page<Project>>("/projects/", { query: { page } });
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
        <p class="muted">A project keeps bitexts together, with their dictionary and team.</p>
      )}
      <ul class="project-list">
        {data?.results.map(({ id, name, bitext_count: count }) => (
          <li key={id}>
            <a class="card" href={`/projects/${id}`}>
              <strong dir="auto">{name}</strong>
              <span class="muted">{count === 1 ? "1 bitext" : `${count.toLocaleString("en")} bitexts`}</span>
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
