import type { Bitext, DocumentInfo, Page, Role } from "../api/types";
import { isActive, JobStatus } from "../jobs/JobStatus";
import { Slots } from "../shell/Slots";
import { languageName } from "../ui/languages";
import "./bitext-table.css";

export interface ListedBitext extends Bitext {
  role?: Role;
  project_name?: string;
}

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

interface Props {
  bitexts: ListedBitext[];
  /** For a list that spans projects. */
  namesProjects?: boolean;
  onChange: () => void;
}

function Row({ bitext, namesProjects, onChange }: Omit<Props, "bitexts"> & { bitext: ListedBitext }) {
  const { id, name, source, target, alignment, job, role } = bitext;
  return (
    <tr>
      <th scope="row">
        <a href={alignment ? `/alignments/${alignment.id}` : `/bitexts/${id}`} dir="auto">
          {name}
        </a>
        {namesProjects && (
          <div class="muted detail">
            <bdi>{bitext.project_name}</bdi>
          </div>
        )}
      </th>
      <DocumentCell document={source} />
      <DocumentCell document={target} />
      <td>
        {job ? <JobStatus job={job} onChange={onChange} /> : alignment && <Confirmed alignment={alignment} />}
      </td>
      <td class="row-actions">
        <Slots of={(feature) => feature.bitextActions} props={{ bitext, role, onChange }} />
      </td>
    </tr>
  );
}

export function BitextTable({ bitexts, ...shared }: Props) {
  return (
    <table class="table listing bitext-table">
      <thead>
        <tr>
          <th>Bitext</th>
          <th>Source</th>
          <th>Target</th>
          <th>Progress</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {bitexts.map((bitext) => (
          <Row key={bitext.id} bitext={bitext} {...shared} />
        ))}
      </tbody>
    </table>
  );
}
