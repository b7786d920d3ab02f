import { useRoute } from "preact-iso";
import { useRef, useState } from "preact/hooks";
import { api, messageOf } from "../api/client";
import { useFetch } from "../api/useFetch";
import { isActive, JobStatus } from "../jobs/JobStatus";
import { Page } from "../shell/Page";
import { ErrorNotice } from "../ui/ErrorNotice";
import { DiscardButton, Draft } from "./Draft";
import { Progress } from "./Progress";
import { isBusy } from "./summary";
import type { Choices, Desk, Import } from "./types";
import "./import.css";

function Sorting({ desk }: { desk: Desk }) {
  const { batch, path, change } = desk;
  return (
    <div class="card stack">
      {isActive(batch.job) ? (
        <>
          <p>The files are being recognised and paired. You can leave this page and come back.</p>
          <JobStatus job={batch.job!} onChange={() => change(async () => {})} />
        </>
      ) : (
        <>
          <p>{batch.job?.error || "The upload or its sorting was interrupted."}</p>
          <div class="cluster">
            <button
              type="button"
              class="button primary"
              onClick={() => change(() => api.post(`${path}/files/`))}
            >
              Sort the files that arrived
            </button>
            <DiscardButton desk={desk} />
          </div>
        </>
      )}
      <ErrorNotice error={desk.error} />
    </div>
  );
}

const VIEWS = { sorting: Sorting, draft: Draft, started: Progress };

export function ImportPage() {
  const path = `/imports/${Number(useRoute().params.id)}`;
  const [{ round, error }, setChanges] = useState<{ round: number; error?: string }>({ round: 0 });
  const batch = useFetch<Import>(`${path}/`, { query: { round }, pollWhile: isBusy });
  const choices = useFetch<Choices>("/imports/choices/");
  const sent = useRef(Promise.resolve(true));

  function change(send: () => Promise<unknown>) {
    const ended = (error?: string) => {
      setChanges((last) => ({ round: last.round + 1, error }));
      return error === undefined;
    };
    return (sent.current = sent.current.then(send).then(
      () => ended(),
      (refusal) => ended(messageOf(refusal)),
    ));
  }

  const View = batch.data && VIEWS[batch.data.state];
  const project = batch.data?.project;
  return (
    <Page title="Import">
      <div class="import-heading">
        <h1>{batch.data?.state === "started" ? "Import" : "Check and import"}</h1>
        {project && (
          <span class="muted">
            into <a href={`/projects/${project.id}`}>{project.name}</a>
          </span>
        )}
      </div>
      <ErrorNotice error={batch.error ?? choices.error} />
      {View && choices.data && (
        <View desk={{ batch: batch.data!, choices: choices.data, path, round, change, error }} />
      )}
    </Page>
  );
}
