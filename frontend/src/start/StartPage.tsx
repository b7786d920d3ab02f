import { useLocation } from "preact-iso";
import { api } from "../api/client";
import type { Bitext, Page as ResultPage } from "../api/types";
import { useAction } from "../api/useAction";
import { useFetch } from "../api/useFetch";
import { AddFiles } from "../import/AddFiles";
import { BitextTable, hasActiveJob } from "../projects/BitextTable";
import { ProjectList } from "../projects/ProjectList";
import { Page } from "../shell/Page";
import { ErrorNotice } from "../ui/ErrorNotice";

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
  const { data, error, reload } = useFetch<ResultPage<Bitext>>("/bitexts/", {
    query: { page_size: RECENT },
    pollWhile: hasActiveJob,
  });
  return (
    <Page>
      <h1>Align a text with its translation</h1>
      <AddFiles />
      <ErrorNotice error={error} />
      {data?.count === 0 && <SampleOffer prominent />}
      {!!data?.count && (
        <section class="stack">
          <div class="cluster spread">
            <h2>Latest bitexts</h2>
            <SampleOffer prominent={false} />
          </div>
          <BitextTable bitexts={data.results} onChange={reload} />
        </section>
      )}
      {data && <ProjectList />}
    </Page>
  );
}
