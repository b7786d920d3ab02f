import { useLocation } from "preact-iso";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { Bitext } from "../api/types";
import { useAction } from "../api/useAction";
import { AddFiles } from "../import/AddFiles";
import { BitextTable } from "../projects/BitextTable";
import { ProjectList } from "../projects/ProjectList";
import { SearchField } from "../projects/SearchField";
import { useBitexts } from "../projects/useBitexts";
import { Page } from "../shell/Page";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Pager } from "../ui/Pager";

const RECENT = 6;

function SampleOffer({ prominent }: { prominent: boolean }) {
  const { route } = useLocation();
  const action = useAction();
  const open = async () => route(`/alignments/${(await api.post<Bitext>("/bitexts/sample/")).alignment!.id}`);
  const button = (
    <button
      type="button"
      class={prominent ? "button primary" : "button quiet"}
      disabled={action.busy}
      onClick={() => action.run(open)}
    >
      Try the sample
    </button>
  );
  return (
    <>
      {prominent ? (
        <section class="card cluster spread">
          <div>
            <h2>No files at hand?</h2>
            <p class="muted">
              A short scene in English and German, with its clocks out of step. Two anchors mend it.
            </p>
          </div>
          {button}
        </section>
      ) : (
        button
      )}
      <ErrorNotice error={action.error} />
    </>
  );
}

export function StartPage() {
  const [search, setSearch] = useState<string>();
  const { data, error, reload, page, setPage } = useBitexts(search ?? "", {
    page_size: search ? null : RECENT,
  });
  const [changes, setChanges] = useState(0); // the projects' counts follow them
  const isFirstVisit = data?.count === 0 && search === undefined;
  return (
    <Page>
      <h1>Align a text with its translation</h1>
      <AddFiles />
      <ErrorNotice error={error} />
      {isFirstVisit && <SampleOffer prominent />}
      {data && !isFirstVisit && (
        <section class="stack">
          <div class="cluster spread">
            <h2>{search ? "Bitexts" : "Latest bitexts"}</h2>
            <div class="cluster">
              <SampleOffer prominent={false} />
              <SearchField label="Search bitexts and projects" onSearch={setSearch} />
            </div>
          </div>
          {data.count > 0 && (
            <BitextTable
              bitexts={data.results}
              namesProjects
              onChange={() => {
                reload();
                setChanges(changes + 1);
              }}
            />
          )}
          {search && data.count === 0 && <p class="muted">No bitext has these words in its name.</p>}
          {search && <Pager of={data} page={page} onChange={setPage} />}
        </section>
      )}
      {data && <ProjectList key={changes} search={search ?? ""} />}
    </Page>
  );
}
