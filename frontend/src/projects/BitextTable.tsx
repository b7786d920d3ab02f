import type { Bitext, DocumentInfo, Page } from "../api/types";
import { isActive, JobStatus } from "../jobs/JobStatus";
import { languageName } from "../ui/languages";
import "./bitext-table.css";

export function hasActiveJob(page: Page<Bitext>): boolean {
  return page.results.some((bitext) => isActive(bitext.job));
}

function DocumentCell({ document }: { document: DocumentInfo }) {
  return (
    <td title={document.name}>
      {languageName(document.language)}
      <div class="muted detail">
        {document.sentence_count.toLocaleString("en")} sentences · {document.encoding}
      </div>
    </td>
  );
}

function Confirmed({ alignment }: { alignment: NonNullable<Bitext["alignment"]> }) {
  const { confirmed_count: confirmed, link_count: links } = alignment;
  return (
    <span class="cluster confirmed">
      <progress value={confirmed} max={links} aria-label="Links confirmed" />
      <span class="muted">
        {confirmed.toLocaleString("en")} of {links.toLocaleString("en")} confirmed
      </span>
    </span>
  );
}

export function BitextTable({ bitexts, onChange }: { bitexts: Bitext[]; onChange: () => void }) {
  return (
    <table class="table bitext-table">
      <thead>
        <tr>
          <th>Bitext</th>
          <th>Source</th>
          <th>Target</th>
          <th>Progress</th>
        </tr>
      </thead>
      <tbody>
        {bitexts.map(({ id, name, source, target, alignment, job }) => (
          <tr key={id}>
            <th scope="row" dir="auto">
              {alignment ? <a href={`/alignments/${alignment.id}`}>{name}</a> : name}
            </th>
            <DocumentCell document={source} />
            <DocumentCell document={target} />
            <td>
              {job ? (
                <JobStatus job={job} onChange={onChange} />
              ) : (
                alignment && <Confirmed alignment={alignment} />
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
