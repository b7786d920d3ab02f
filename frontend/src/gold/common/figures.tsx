import type { ComponentChildren } from "preact";
import type { Job } from "../../api/types";
import { count } from "../../ui/format";
import { isActive, JobStatus } from "../../jobs/JobStatus";
import type { Agreement } from "../types";
import "./common.css";

/** Only a perfect figure shows as 1.000. */
export function figure(value: number): string {
  return (value < 1 ? Math.min(value, 0.999) : 1).toFixed(3);
}

export function Facts({ facts }: { facts: [label: string, value: ComponentChildren][] }) {
  return (
    <dl class="gold-facts">
      {facts.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

const AGREEMENT_COLUMNS: [string, (agreement: Agreement) => string][] = [
  ["Link F1", ({ f1 }) => figure(f1)],
  ["Jaccard", ({ jaccard }) => figure(jaccard)],
  ["Boundary κ", ({ kappa }) => figure(kappa)],
  ["Links", ({ first_links, second_links }) => `${count(first_links)} and ${count(second_links)}`],
  ["Shared", ({ shared_links }) => count(shared_links)],
];

export function AgreementFacts({ agreement }: { agreement: Agreement }) {
  return <Facts facts={AGREEMENT_COLUMNS.map(([label, value]) => [label, value(agreement)])} />;
}

interface AgreementTableProps {
  heads: [string, string];
  rows: { cells: [ComponentChildren, ComponentChildren]; agreement: Agreement }[];
}

export function AgreementTable({ heads, rows }: AgreementTableProps) {
  return (
    <Scroller label={`Agreement by ${heads[0].toLowerCase()}`}>
      <table class="table listing">
        <thead>
          <tr>
            <th>{heads[0]}</th>
            <th>{heads[1]}</th>
            {AGREEMENT_COLUMNS.map(([label]) => (
              <th key={label} class="number">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ cells, agreement }, at) => (
            <tr key={at}>
              <th scope="row">{cells[0]}</th>
              <td>{cells[1]}</td>
              {AGREEMENT_COLUMNS.map(([label, value]) => (
                <td key={label} class="number">
                  {value(agreement)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

/** Lets a wide table scroll by itself on a narrow screen. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    <div class="gold-scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}

export function hasActiveJobs({ jobs }: { jobs: Job[] }): boolean {
  return jobs.some(isActive);
}

export function Jobs({ jobs, onChange }: { jobs: Job[]; onChange: () => void }) {
  if (!jobs.length) return null;
  return (
    <div class="card stack">
      {jobs.map((job) => (
        <div key={job.id} class="cluster spread">
          {job.title} <JobStatus job={job} onChange={onChange} />
        </div>
      ))}
    </div>
  );
}
