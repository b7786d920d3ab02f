import { useState } from "preact/hooks";
import type { Job, Page as ResultPage } from "../api/types";
import { useFetch } from "../api/useFetch";
import { Page } from "../shell/Page";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Pager } from "../ui/Pager";
import { moment } from "../ui/format";
import { isActive, JobStatus } from "./JobStatus";

const STATES = { "": "All", running: "Running", queued: "Waiting", failed: "Failed", cancelled: "Cancelled" };

export function JobsPage() {
  const [{ state, page }, setView] = useState({ state: "", page: 1 });
  const { data, error, reload } = useFetch<ResultPage<Job>>("/jobs/", {
    query: { page, state: state || null },
    pollWhile: ({ results }) => results.some(isActive),
  });
  return (
    <Page title="Jobs">
      <div class="cluster spread">
        <h1>Jobs</h1>
        <label class="cluster">
          Show
          <select value={state} onChange={(event) => setView({ state: event.currentTarget.value, page: 1 })}>
            {Object.entries(STATES).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        </label>
      </div>
      <ErrorNotice error={error} />
      {data?.count === 0 && <p class="muted">There are no such jobs.</p>}
      {!!data?.count && (
        <table class="table jobs-table">
          <thead>
            <tr>
              <th>Job</th>
              <th>Started</th>
              <th>State</th>
            </tr>
          </thead>
          <tbody>
            {data.results.map((job) => (
              <tr key={job.id}>
                <td dir="auto">
                  <a href={job.alignment ? `/alignments/${job.alignment}` : `/projects/${job.project}`}>
                    {job.title}
                  </a>
                </td>
                <td class="muted">{moment(job.created_at)}</td>
                <td>
                  <JobStatus job={job} onChange={reload} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {data && <Pager of={data} page={page} onChange={(page) => setView({ state, page })} />}
    </Page>
  );
}
