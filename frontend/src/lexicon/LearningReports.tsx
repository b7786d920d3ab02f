import { JobStatus } from "../jobs/JobStatus";
import { When } from "../shell/When";
import type { Languages, Learning, Report } from "./types";
import { counted, pairKey } from "./wording";

interface Props {
  learnings: Learning[];
  languages: Languages;
  onChange: () => void;
}

/** The job under way, and what the latest ones found for these languages. */
export function LearningReports({ learnings, languages, onChange }: Props) {
  const [job] = learnings;
  const [latest, ...earlier] = learnings.flatMap(({ id, created_at, reports }) =>
    reports
      .filter((report) => pairKey(report) === pairKey(languages))
      .map((report) => <ReportLine key={id} at={created_at} report={report} />),
  );
  const unfinished = job && job.state !== "done";
  if (!unfinished && !latest) return null;
  return (
    <section class="card stack lexicon-learning" aria-label="Learning">
      {unfinished && (
        <div class="cluster">
          Learning the dictionary <JobStatus job={job} onChange={onChange} />
        </div>
      )}
      <div role="status">{latest}</div>
      {earlier.length > 0 && (
        <details>
          <summary class="muted">Earlier runs</summary>
          {earlier}
        </details>
      )}
    </section>
  );
}

function ReportLine({ at, report }: { at: string; report: Report }) {
  const { ratio_before: before, ratio_after: after } = report;
  return (
    <p>
      <span class="muted">
        <When at={at} />
      </span>{" "}
      Learned {counted(report.entries, "entry", "entries")}, seen {report.least_seen} times or more in{" "}
      {counted(report.sentence_pairs, "sentence pair")}. Realigned {report.realigned} of{" "}
      {counted(report.bitexts, "bitext")}
      {report.failed > 0 && `; ${report.failed} failed, as the Jobs page explains`}.{" "}
      {report.entries === 0 && "Add more text, or lower the least word length and count. "}
      {before !== null && (
        <span
          class="lexicon-ratio"
          title="Two-sided links for each one-sided link. It is low where the clocks are out of step."
        >
          Alignment-type ratio:{" "}
          <strong>
            {before.toFixed(2)}
            {after !== null && ` before, ${after.toFixed(2)} after`}
          </strong>
          .
        </span>
      )}
    </p>
  );
}
