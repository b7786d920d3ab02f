import { useFetch } from "../../api/useFetch";
import { AgreementTable, hasActiveJobs, Jobs } from "../common/figures";
import { comparisonUrl } from "../comparing/Differences";
import type { Overview, ProjectAgreement } from "../types";

export function BitextAgreement({ bitext }: { bitext: Overview }) {
  const { data, reload } = useFetch<ProjectAgreement>(`/projects/${bitext.project.id}/agreement/`, {
    query: { bitext: bitext.id },
    pollWhile: hasActiveJobs,
  });
  if (bitext.alignments.filter(({ visible, ready }) => visible && ready).length < 2) return null;
  return (
    <section class="stack">
      <div class="cluster spread">
        <h2>Agreement</h2>
        <a class="button" href={`/bitexts/${bitext.id}/compare`}>
          Compare any two
        </a>
      </div>
      {data && <Jobs jobs={data.jobs} onChange={reload} />}
      {!!data?.count && (
        <AgreementTable
          heads={["Annotators", "Where they differ"]}
          rows={data.results.map((pair) => ({
            cells: [
              `${pair.first.name} and ${pair.second.name}`,
              <a href={comparisonUrl(pair)}>Differences</a>,
            ],
            agreement: pair.agreement,
          }))}
        />
      )}
    </section>
  );
}
