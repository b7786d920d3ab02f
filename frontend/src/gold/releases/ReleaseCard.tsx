import { Download } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { api, apiUrl } from "../../api/client";
import { useAction } from "../../api/useAction";
import { AuditList } from "../../audit/AuditList";
import { count, counted, moment } from "../../ui/format";
import { isActive, JobStatus } from "../../jobs/JobStatus";
import { session } from "../../shell/session";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { Facts, figure } from "../common/figures";
import type { Ranking, Release, Summary } from "../types";

interface Props {
  release: Release;
  isOwner: boolean;
  onChange: () => void;
}

export function ReleaseCard({ release, isOwner, onChange }: Props) {
  const { id, name, note, user, created_at, summary, files, job, withheld } = release;
  const action = useAction();
  return (
    <article class="card stack release">
      <div class="cluster spread">
        <h2 dir="auto">{name}</h2>
        <span class="muted">
          <bdi>{user}</bdi>, {moment(created_at)}
        </span>
      </div>
      {note && (
        <p class="release-note" dir="auto">
          {note}
        </p>
      )}
      {withheld && (
        <p class="muted">It holds the gold of bitexts that you have not submitted, so it is closed to you.</p>
      )}
      {job && (
        <div class="cluster">
          <JobStatus job={job} onChange={onChange} />
          {isOwner && !isActive(job) && (
            <button
              type="button"
              class="button danger"
              onClick={() => action.run(() => api.delete(`/releases/${id}/`).then(onChange))}
            >
              Discard
            </button>
          )}
        </div>
      )}
      <ErrorNotice error={action.error} />
      {summary && <SummaryView summary={summary} />}
      {files.length > 0 && (
        <div class="cluster">
          {files.map(({ format, size, sha256 }) => (
            <a
              key={format}
              class="button"
              download
              href={apiUrl(`/releases/${id}/export/`, { format })}
              title={`${counted(size, "byte")}, SHA-256 ${sha256}`}
            >
              <Download aria-hidden="true" />
              {session.export_formats.find((known) => known.name === format)?.label ?? "Summary"}
            </a>
          ))}
        </div>
      )}
    </article>
  );
}

function ranked(ranking: Ranking): string {
  return ranking.map(([name, number]) => `${name} (${count(number)})`).join(", ") || "Nobody";
}

function agreementOf({ agreement, adjudicated, reopened }: Summary): string {
  if (!agreement) return "Unknown: each bitext’s gold has one source";
  const { checked, departed } = agreement;
  return [
    checked &&
      (checked.f1 === null
        ? "No link was checked by both."
        : `F1 ${figure(checked.f1)} on the ${count(checked.first_links)} and ${counted(checked.second_links, "link")} that both checked.`),
    departed?.f1 != null &&
      `F1 ${figure(departed.f1)} where either departed from the machine (${count(departed.shared_stretches)} of ${count(departed.stretches)} stretches alike).`,
    `On all links, unchecked ones too: F1 ${figure(agreement.f1)}, Jaccard ${figure(agreement.jaccard)}, κ ${figure(agreement.kappa)}.`,
    `Over ${counted(adjudicated, "bitext")} before adjudication${reopened ? `; ${counted(reopened, "assignment")} reopened` : ""}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function Audits({
  summary: { audits, audited, audited_unchecked, most_wrong, bitexts },
}: {
  summary: Summary;
}) {
  if (!audits?.length) return <>None</>;
  return (
    <div class="stack">
      <p>
        {audited
          ? `At most ${count(most_wrong!)} of the ${counted(audited_unchecked!, "unchecked link")} ${bitexts > 1 ? `in ${counted(audited, "audited bitext")} ` : ""}are wrong, with 95% confidence${audited > 1 ? " for each bitext" : ""}.`
          : "No finished audit holds for this gold."}
      </p>
      <AuditList audits={audits} />
    </div>
  );
}

function SummaryView({ summary }: { summary: Summary }) {
  const { bitexts, sampled, links, unchecked } = summary;
  const details: [string, ComponentChildren][] = [
    ["Audits", <Audits summary={summary} />],
    ["Agreement", agreementOf(summary)],
    ["Confirmed by", ranked(summary.confirmed_by)],
    ["Origin", ranked(summary.origins)],
    ["Link shapes", ranked(summary.shapes)],
  ];
  return (
    <>
      <Facts
        facts={[
          ["Bitexts", count(bitexts) + (sampled ? ` (${count(sampled)} sampled)` : "")],
          ["Sentences", `${count(summary.source_sentences)} and ${count(summary.target_sentences)}`],
          ["Links", count(links)],
          ["Checked by a person", count(links - unchecked)],
          [
            "Never checked by a person",
            <span class={unchecked ? "release-unchecked" : undefined}>{count(unchecked)}</span>,
          ],
        ]}
      />
      {!!summary.outdated && (
        <p class="notice">
          The work behind {counted(summary.outdated, "gold")} had changed since the gold was made.
        </p>
      )}
      <dl class="release-details">
        {details.map(([label, value]) => (
          <div key={label}>
            <dt class="muted">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}
