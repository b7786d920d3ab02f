import { useState } from "preact/hooks";
import type { Bitext, Page, Project } from "../api/types";
import { useFetch } from "../api/useFetch";
import { AddFiles } from "../import/AddFiles";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Pager } from "../ui/Pager";
import { BitextTable, hasActiveJob } from "./BitextTable";

export function BitextsTab({ project }: { project: Project }) {
  const [page, setPage] = useState(1);
  const query = { project: project.id, page };
  const { data, error, reload } = useFetch<Page<Bitext>>("/bitexts/", { query, pollWhile: hasActiveJob });
  return (
    <>
      {project.role === "owner" && <AddFiles project={project.id} />}
      <ErrorNotice error={error} />
      {data?.count === 0 && <p class="muted">This project has no bitexts yet.</p>}
      {!!data?.count && <BitextTable bitexts={data.results} onChange={reload} />}
      {data && <Pager of={data} page={page} onChange={setPage} />}
    </>
  );
}
