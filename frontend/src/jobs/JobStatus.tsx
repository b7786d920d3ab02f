import { api } from "../api/client";
import type { Job } from "../api/types";
import { useAction } from "../api/useAction";
import "./job-status.css";

export function isActive(job: Job | null | undefined): boolean {
  return job?.state === "queued" || job?.state === "running";
}

/** A job's progress with a way to cancel it, or its failure with a way to retry. */
export function JobStatus({ job, onChange }: { job: Job; onChange: () => void }) {
  const action = useAction();
  const button = (label: string, verb: string) => (
    <button
      type="button"
      class="button"
      disabled={action.busy}
      onClick={() => action.run(() => api.post(`/jobs/${job.id}/${verb}/`).finally(onChange))}
    >
      {label}
    </button>
  );
  return (
    <span class="job-status">
      {isActive(job) && (
        <>
          <progress value={job.progress} aria-label={job.title} />
          <span class="muted">{job.state === "queued" ? "Waiting" : job.stage || "Running"}</span>
          {button("Cancel", "cancel")}
        </>
      )}
      {job.state === "done" && <span class="muted">Done</span>}
      {job.state === "cancelled" && <span class="muted">Cancelled</span>}
      {job.state === "failed" && (
        <span class="job-error" role="alert">
          Failed: {job.error}
        </span>
      )}
      {(job.state === "failed" || job.state === "cancelled") && button("Retry", "retry")}
      {action.error && <span class="job-error">{action.error}</span>}
    </span>
  );
}
