import type { ComponentChildren } from "preact";
import type { Job } from "../../api/types";
import { count } from "../../ui/format";
import { isActive, JobStatus } from "../../jobs/JobStatus";
import type { Agreement, LinkAgreement } from "../types";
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

function linksOf(links?: LinkAgreement): string {
  return links ? `${count(links.first_links)} and ${count(links.second_links)}` : "–";
}

function f1Of(links?: LinkAgreement): string {
  return links?.f1 == null ? "–" : figure(links.f1);
}

type Column = [label: string, value: (agreement: Agreement) => string];

const AGREEMENT_GROUPS: [heading: string, columns: Column[]][] = [
  [
    "Links that both checked",
    [
      ["Link F1", ({ checked }) => f1Of(checked)],
      ["Links", ({ checked }) => linksOf(checked)],
    ],
  ],
  [
    "Where either departed from the machine",
    [
      ["Link F1", ({ departed }) => f1Of(departed)],
      [
        "Stretches alike",
        ({ departed }) =>
          departed?.stretches ? `${count(departed.shared_stretches)} of ${count(departed.stretches)}` : "–",
      ],
    ],
  ],
  [
    "All links, unchecked ones too",
    [
      ["Link F1", f1Of],
      ["Jaccard", ({ jaccard }) => figure(jaccard)],
      ["Boundary κ", ({ kappa }) => figure(kappa)],
      ["Links", linksOf],
      ["Shared", ({ shared_links }) => count(shared_links)],
    ],
  ],
];
const AGREEMENT_COLUMNS = AGREEMENT_GROUPS.flatMap(([, columns]) =>
  columns.map(([label, value], at) => ({ label, value, look: at ? "number" : "number group" })),
);

export function AgreementFacts({ agreement }: { agreement: Agreement }) {
  return (
    <div class="agreement-groups">
      {AGREEMENT_GROUPS.map(([heading, columns]) => (
        <div key={heading} role="group" aria-label={heading}>
          <p>{heading}</p>
          <Facts facts={columns.map(([label, value]) => [label, value(agreement)])} />
        </div>
      ))}
    </div>
  );
}

interface AgreementTableProps {
  heads: [string, string];
  rows: { cells: [ComponentChildren, ComponentChildren]; agreement: Agreement }[];
}

export function AgreementTable({ heads, rows }: AgreementTableProps) {
  return (
    <Scroller label={`Agreement by ${heads[0].toLowerCase()}`}>
      <table class="table listing grouped-table">
        <thead>
          <tr>
            <th rowSpan={2}>{heads[0]}</th>
            <th rowSpan={2}>{heads[1]}</th>
            {AGREEMENT_GROUPS.map(([heading, columns]) => (
              <th key={heading} class="group" colSpan={columns.length}>
                {heading}
              </th>
            ))}
          </tr>
          <tr>
            {AGREEMENT_COLUMNS.map(({ label, look }, at) => (
              <th key={at} class={look} scope="col">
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
              {AGREEMENT_COLUMNS.map(({ value, look }, column) => (
                <td key={column} class={look}>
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
