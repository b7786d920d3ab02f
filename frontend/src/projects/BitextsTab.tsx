import { useState } from "preact/hooks";
import type { Project } from "../api/types";
import { AddFiles } from "../import/AddFiles";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Pager } from "../ui/Pager";
import { BitextTable } from "./BitextTable";
import { SearchField } from "./SearchField";
import { useBitexts } from "./useBitexts";

export function BitextsTab({ project }: { project: Project }) {
  const [search, setSearch] = useState<string>();
  const { data, error, reload, page, setPage } = useBitexts(search ?? "", { project: project.id });
  return (
    <>
      {project.role === "owner" && <AddFiles project={project.id} />}
      {(search !== undefined || !!data?.count) && <SearchField label="Search bitexts" onSearch={setSearch} />}
      <ErrorNotice error={error} />
      {data?.count === 0 && (
        <p class="muted">
          {search ? "No bitext has these words in its name." : "This project has no bitexts yet."}
        </p>
      )}
      {!!data?.count && <BitextTable bitexts={data.results} onChange={reload} />}
      {data && <Pager of={data} page={page} onChange={setPage} />}
    </>
  );
}
