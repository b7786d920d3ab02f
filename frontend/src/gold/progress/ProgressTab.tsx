import { useState } from "preact/hooks";
import { api, ApiError } from "../../api/client";
import type { Page, Project } from "../../api/types";
import { useAction } from "../../api/useAction";
import { useFetch } from "../../api/useFetch";
import { count, counted } from "../../ui/format";
import { SearchField } from "../../projects/SearchField";
import { session } from "../../shell/session";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { Pager } from "../../ui/Pager";
import { AssignDialog, failureOf } from "../assigning/AssignDialog";
import { previewGold, UncheckedQuestion } from "../common/UncheckedQuestion";
import type { BitextProgress, GoldPreview, State } from "../types";
import { bitextStateLabel, ProgressTable } from "./ProgressTable";
import { Workloads } from "./Workloads";
import "./progress.css";

const STATES: State[] = ["unassigned", "assigned", "in-progress", "submitted", "adjudicating", "adjudicated"];
const LARGEST_PAGE = 1000;

interface Progress extends Page<BitextProgress> {
  states: Partial<Record<State, number>>;
}

function noteRefusal(refusals: string[]) {
  return (failure: unknown) => {
    if (!(failure instanceof ApiError && [403, 422].includes(failure.status))) throw failure;
    refusals.push(failure.message);
  };
}

export function ProgressTab({ project }: { project: Project }) {
  const path = `/projects/${project.id}/progress/`;
  const [query, setQuery] = useState({ state: "", search: "", page: 1 });
  const { data, error, reload } = useFetch<Progress>(path, { query });
  const [chosen, setChosen] = useState<BitextProgress[]>([]);
  const [assigning, setAssigning] = useState(false);
  const [asked, setAsked] = useState<Map<number, GoldPreview>>();
  const [changes, setChanges] = useState(0);
  const action = useAction();
  const lackingGold = chosen.filter(({ alignments }) => !alignments.some(({ kind }) => kind === "gold"));

  function narrow(part: Partial<typeof query>) {
    setQuery((last) => ({ ...last, ...part, page: 1 }));
    setChosen([]);
  }

  function changed() {
    setChanges(changes + 1);
    setChosen([]);
    reload();
  }

  async function chooseAll() {
    const all: BitextProgress[] = [];
    for (let page = 1, more = true; more; page++) {
      const answer = await api.get<Progress>(path, { ...query, page, page_size: LARGEST_PAGE });
      all.push(...answer.results);
      more = !!answer.next;
    }
    setChosen(all);
  }

  async function makeGold(ids: number[]) {
    const refusals: string[] = [];
    for (const id of ids) await api.post(`/bitexts/${id}/gold/`).catch(noteRefusal(refusals));
    if (refusals.length) throw failureOf(refusals);
  }

  /** Only a bitext that the question counted gets a gold. */
  async function askOrMakeGold() {
    const previews = new Map<number, GoldPreview>();
    const refusals: string[] = [];
    for (const { id } of lackingGold)
      await previewGold(id).then((preview) => previews.set(id, preview), noteRefusal(refusals));
    if ([...previews.values()].some(({ unchecked }) => unchecked)) setAsked(previews);
    else await makeGold([...previews.keys()]).finally(changed);
    if (refusals.length) throw failureOf(refusals);
  }

  if (!data) return <ErrorNotice error={error} />;
  const total = STATES.reduce((sum, state) => sum + (data.states[state] ?? 0), 0);
  if (!total) return <p class="muted">Add bitexts first. Their way to a gold standard shows here.</p>;
  const filter = (state: string, label: string, number: number) => (
    <button
      key={state}
      type="button"
      class="button quiet"
      aria-pressed={query.state === state}
      onClick={() => narrow({ state })}
    >
      {label} <span class="muted">{count(number)}</span>
    </button>
  );
  return (
    <>
      <div class="cluster spread">
        <div class="cluster progress-filter" role="group" aria-label="State">
          {filter("", "All", total)}
          {STATES.filter((state) => data.states[state] || state === query.state).map((state) =>
            filter(state, bitextStateLabel(state), data.states[state] ?? 0),
          )}
        </div>
        <SearchField label="Search bitexts" onSearch={(search) => narrow({ search })} />
      </div>
      <div class="cluster">
        {session.team && (
          <button
            type="button"
            class="button primary"
            disabled={!chosen.length}
            onClick={() => setAssigning(true)}
          >
            Assign…
          </button>
        )}
        <button
          type="button"
          class="button"
          disabled={!lackingGold.length || action.busy}
          title="From the annotators’ work, or else from the main alignment"
          onClick={() => action.run(askOrMakeGold)}
        >
          Make gold
        </button>
        <span class="muted" role="status">
          {action.busy
            ? "Working…"
            : chosen.length
              ? `${counted(chosen.length, "bitext")} selected`
              : "Select bitexts first."}
        </span>
        {data.count > data.results.length && chosen.length < data.count && (
          <button type="button" class="button quiet" onClick={() => action.run(chooseAll)}>
            Select all {count(data.count)}
          </button>
        )}
      </div>
      <ErrorNotice error={error ?? action.error} />
      {data.count ? (
        <ProgressTable rows={data.results} chosen={chosen} onChoose={setChosen} />
      ) : (
        <p class="muted">No bitext matches.</p>
      )}
      <Pager of={data} page={query.page} onChange={(page) => setQuery({ ...query, page })} />
      {session.team && <Workloads key={changes} project={project.id} />}
      {asked && (
        <UncheckedQuestion
          previews={[...asked.values()]}
          onSubmit={() => makeGold([...asked.keys()]).finally(changed)}
          onClose={() => setAsked(undefined)}
        />
      )}
      {assigning && (
        <AssignDialog
          project={project.id}
          bitexts={chosen.map(({ id }) => id)}
          onClose={() => {
            setAssigning(false);
            changed();
          }}
        />
      )}
    </>
  );
}
