import { useState } from "preact/hooks";
import type { Project } from "../../api/types";
import { useFetch } from "../../api/useFetch";
import { count } from "../../ui/format";
import { session } from "../../shell/session";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { Pager } from "../../ui/Pager";
import { AgreementFacts, AgreementTable, hasActiveJobs, Jobs } from "../common/figures";
import { KIND_LABELS } from "../common/states";
import type { ProjectAgreement } from "../types";
import { comparisonUrl } from "./Differences";

export function AgreementTab({ project }: { project: Project }) {
  const [query, setQuery] = useState({ first: "", second: "", page: 1 });
  const { data, error, reload } = useFetch<ProjectAgreement>(`/projects/${project.id}/agreement/`, {
    query,
    pollWhile: hasActiveJobs,
  });
  if (!data) return <ErrorNotice error={error} />;

  function choose(place: "first" | "second", series: string) {
    const other =
      query[place === "first" ? "second" : "first"] ||
      data!.series.find((one) => one.series !== series)?.series;
    const both =
      series && other ? { first: other, second: other, [place]: series } : { first: "", second: "" };
    setQuery({ ...both, page: 1 });
  }

  const choice = (label: string, place: "first" | "second") => (
    <label class="field">
      {label}
      <select value={query[place]} onChange={(event) => choose(place, event.currentTarget.value)}>
        <option value="">{place === "first" ? "Each annotator" : "Each other annotator"}</option>
        {data.series.map(({ series, name, kind }) => (
          <option key={series} value={series}>
            {kind === "main" || kind === "gold" ? name : `${name} (${KIND_LABELS[kind].toLowerCase()})`}
          </option>
        ))}
      </select>
    </label>
  );
  return (
    <>
      {data.series.length > 1 && (
        <div class="cluster">
          {choice("Between", "first")}
          {choice("And", "second")}
        </div>
      )}
      <ErrorNotice error={error} />
      <Jobs jobs={data.jobs} onChange={reload} />
      {data.overall ? (
        <div class="card stack">
          <AgreementFacts agreement={data.overall} />
          <p class="gold-detail">
            Annotators who began from the machine’s links agree wherever neither looked, so only the first two
            groups measure people. F1 and Jaccard count identical links. Cohen’s κ asks of each gap between
            two sentences whether both put a boundary there, and corrects for chance.
          </p>
        </div>
      ) : (
        !data.jobs.length && <p class="muted">{emptiness(!!query.first)}</p>
      )}
      {data.pairs.length > 1 && (
        <AgreementTable
          heads={["Annotators", "Bitexts"]}
          rows={data.pairs.map(({ names, bitexts, agreement }) => ({
            cells: [names.join(" and "), count(bitexts)],
            agreement,
          }))}
        />
      )}
      {data.count > 0 && (
        <section class="stack">
          <h2>Bitexts, the least agreement first</h2>
          <AgreementTable
            heads={["Bitext", "Between"]}
            rows={data.results.map((pair) => ({
              cells: [
                <a href={comparisonUrl(pair)} dir="auto">
                  {pair.bitext.name}
                </a>,
                `${pair.first.name} and ${pair.second.name}`,
              ],
              agreement: pair.agreement,
            }))}
          />
          <Pager of={data} page={query.page} onChange={(page) => setQuery({ ...query, page })} />
        </section>
      )}
    </>
  );
}

function emptiness(isChosen: boolean): string {
  if (isChosen) return "No bitext has both of these, finished.";
  if (session.team) return "Figures show here once two annotators have submitted the same bitext.";
  return "Choose two alignments to compare over the project, such as yours and a colleague’s. Import theirs on a bitext’s page.";
}
