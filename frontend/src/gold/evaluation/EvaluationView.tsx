import { useEffect, useRef, useState } from "preact/hooks";
import { api } from "../../api/client";
import type { Job, Project } from "../../api/types";
import { useAction } from "../../api/useAction";
import { useFetch } from "../../api/useFetch";
import { count, counted } from "../../ui/format";
import { session } from "../../shell/session";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { Option } from "../common/choices";
import { figure, hasActiveJobs, Jobs } from "../common/figures";
import { Differences } from "../comparing/Differences";
import type { Evaluation, ScoreRow } from "../types";
import { ScoreChart } from "./ScoreChart";
import { ScoreTable } from "./ScoreTable";
import "./evaluation.css";

interface Props {
  project: number;
  bitext?: number;
  canRun: boolean;
  /** Called when the jobs have ended. */
  onSettled?: () => void;
}

export function EvaluationTab({ project }: { project: Project }) {
  return <EvaluationView project={project.id} canRun={project.role === "owner"} />;
}

export function EvaluationView({ project, bitext, canRun, onSettled }: Props) {
  const path = `/projects/${project}/evaluation/`;
  const { data, error, reload } = useFetch<Evaluation>(path, { query: { bitext }, pollWhile: hasActiveJobs });
  const [open, setOpen] = useState("");
  const [upToDate, setUpToDate] = useState(false);
  const [withEmbeddings, setWithEmbeddings] = useState(false);
  const action = useAction();
  const running = !!data && hasActiveJobs(data);
  useEffect(() => (running ? onSettled : undefined), [running]);

  async function run() {
    const jobs = await api.post<Job[]>(path, { bitext, again: upToDate, with_embeddings: withEmbeddings });
    setUpToDate(!jobs.length);
    reload();
  }

  if (!data) return <ErrorNotice error={error} />;
  if (!data.gold_count) {
    return (
      <p class="muted">
        Methods, annotators and imported alignments are scored here, once a bitext has a finished gold that
        you may see.
        {canRun && (
          <>
            {" "}
            Make one under <a href={`/projects/${project}/progress`}>Progress</a>.
          </>
        )}
      </p>
    );
  }
  const opened = data.table.find(({ series }) => series === open);
  return (
    <>
      <div class="cluster">
        {canRun && (
          <button
            type="button"
            class="button primary"
            disabled={action.busy || running}
            onClick={() => action.run(run)}
          >
            {upToDate ? "Run them again" : "Run all methods"}
          </button>
        )}
        {canRun && session.embeddings.length > 0 && (
          <Option
            checked={withEmbeddings}
            onChange={(on) => {
              setWithEmbeddings(on);
              setUpToDate(false);
            }}
          >
            Also with embeddings (slow)
          </Option>
        )}
        <span class="muted score-status" role="status">
          {upToDate
            ? "Every method has been run on these sentences."
            : `Against the gold${bitext ? "" : ` of ${counted(data.gold_count, "bitext")}`}. Choose a row to see its errors.`}
        </span>
      </div>
      <ErrorNotice error={error ?? action.error} />
      <p class={data.unchecked ? "notice" : "muted"}>
        A person has checked {count(data.links - data.unchecked)} of the gold’s {counted(data.links, "link")}.
        {data.unchecked > 0 && " The others favour whatever made them."}
      </p>
      <Jobs jobs={data.jobs} onChange={reload} />
      {data.table.length > 0 && (
        <>
          <ScoreTable rows={data.table} golds={data.gold_count} open={open} onOpen={setOpen} />
          <p class="gold-detail">
            Under each figure is its 95% interval. Where two do not overlap, the alignments differ; where they
            do, these links may be too few to tell.
          </p>
          <ScoreChart rows={data.table} golds={data.gold_count} onOpen={setOpen} />
        </>
      )}
      {opened && <Errors key={open} path={path} bitext={bitext} row={opened} />}
    </>
  );
}

function Errors({ path, bitext, row }: { path: string; bitext?: number; row: ScoreRow }) {
  const { data, error } = useFetch<Evaluation>(path, {
    query: { bitext, series: row.series, page_size: 1000 },
  });
  const [at, setAt] = useState(0);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    heading.current?.scrollIntoView();
  }, []);
  const pair = data?.results[at];
  return (
    <section class="stack score-errors">
      <div class="cluster spread">
        <h2 ref={heading} tabIndex={-1}>
          Errors of <bdi>{row.name}</bdi>
        </h2>
        {data && !bitext && (
          <select
            aria-label="Bitext, the worst first"
            value={at}
            onChange={(event) => setAt(Number(event.currentTarget.value))}
          >
            {data.results.map(({ bitext: { id, name }, scores }, place) => (
              <option key={id} value={place}>
                {name} (F1 {figure(scores.strict.f1)})
              </option>
            ))}
          </select>
        )}
      </div>
      <ErrorNotice error={error} />
      {pair && <Differences key={pair.second.id} first={pair.first} second={pair.second} judged />}
    </section>
  );
}
