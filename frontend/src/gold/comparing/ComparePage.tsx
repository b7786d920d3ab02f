import { useLocation } from "preact-iso";
import { useFetch } from "../../api/useFetch";
import { Page } from "../../shell/Page";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { Crumbs } from "../common/Crumbs";
import { AgreementFacts } from "../common/figures";
import { ScoreFacts } from "../evaluation/ScoreTable";
import type { Overview, Work } from "../types";
import { comparisonUrl, Differences } from "./Differences";

export function ComparePage({ id }: { id: string }) {
  const { data: bitext, error } = useFetch<Overview>(`/bitexts/${Number(id)}/overview/`);
  return (
    <Page title={bitext && `Compare ${bitext.name}`}>
      <div>
        {bitext && <Crumbs project={bitext.project} bitext={bitext} />}
        <h1>Compare</h1>
      </div>
      <ErrorNotice error={error} />
      {bitext && <Comparing bitext={bitext} />}
    </Page>
  );
}

function Comparing({ bitext }: { bitext: Overview }) {
  const { query, route } = useLocation();
  const rank = ({ kind }: Work) => ["annotator", "gold"].indexOf(kind);
  const known = bitext.alignments
    .filter(({ visible, ready }) => visible && ready)
    .sort((a, b) => rank(b) - rank(a));
  const named = (id: string | undefined) => known.find((work) => String(work.id) === id);
  const first = named(query.first) ?? known[0];
  const second = named(query.second) ?? known.find((work) => work !== first);
  if (!first || !second)
    return <p class="muted">There is no second alignment of this bitext for you to see.</p>;

  const pair = { bitext, first, second };
  const choice = (label: string, place: "first" | "second") => (
    <label class="field">
      {label}
      <select
        value={pair[place].id}
        onChange={(event) =>
          route(comparisonUrl({ ...pair, [place]: named(event.currentTarget.value) }), true)
        }
      >
        {known.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
  const judged = first.kind === "gold";
  return (
    <>
      <div class="cluster">
        {choice("First", "first")}
        {choice("Second", "second")}
      </div>
      <Differences
        key={`${first.id} ${second.id}`}
        first={first}
        second={second}
        judged={judged}
        head={({ agreement, scores }) => (
          <div class="card stack">
            <AgreementFacts agreement={agreement} />
            {judged && <ScoreFacts scores={scores} />}
          </div>
        )}
      />
    </>
  );
}
