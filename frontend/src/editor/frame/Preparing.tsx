import { isActive, JobStatus } from "../../jobs/JobStatus";
import { Page } from "../../shell/Page";
import { ErrorNotice } from "../../ui/ErrorNotice";
import type { EditorProps } from "../editor";
import { SIDES } from "../model/links";
import { facts } from "./Documents";

/** What is known while the first alignment is being made. */
export function Preparing({ editor }: EditorProps) {
  const { alignment, connection } = editor;
  return (
    <Page title={alignment.bitext.name}>
      <h1>{alignment.bitext.name}</h1>
      <div class="card stack">
        {SIDES.map((side) => (
          <p key={side}>
            <strong>{alignment[side].name}</strong> <span class="muted">{facts(alignment[side])}</span>
          </p>
        ))}
        {alignment.jobs.map((job) => (
          <JobStatus key={job.id} job={job} onChange={() => void connection.poll()} />
        ))}
        {alignment.jobs.some(isActive) && (
          <p class="muted if-slow">
            The first alignment after an installation takes about half a minute more, to compile the aligner.
          </p>
        )}
        {!alignment.jobs.length && <p class="muted">This alignment has no links yet.</p>}
        <ErrorNotice error={connection.queue.trouble.value?.message} />
      </div>
    </Page>
  );
}
