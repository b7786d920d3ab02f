import { useState } from "preact/hooks";
import type { Named, Page as Paged } from "../../api/types";
import { useFetch } from "../../api/useFetch";
import { isActive } from "../../jobs/JobStatus";
import { Page } from "../../shell/Page";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { Pager } from "../../ui/Pager";
import { Scroller } from "../common/figures";
import { Checked, StateBadge } from "../common/states";
import type { Work } from "../types";

interface OwnWork extends Work {
  bitext_name: string;
  project: Named;
}

export function MyWorkPage() {
  const [page, setPage] = useState(1);
  const { data, error } = useFetch<Paged<OwnWork>>("/assignments/", {
    query: { page },
    pollWhile: ({ results }) => results.some(({ job }) => isActive(job)),
  });
  return (
    <Page title="My work">
      <h1>My work</h1>
      <ErrorNotice error={error} />
      {data?.count === 0 && (
        <p class="muted">Nothing is assigned to you. When an owner gives you a bitext, it shows here.</p>
      )}
      {!!data?.count && (
        <Scroller label="Assignments">
          <table class="table listing">
            <thead>
              <tr>
                <th>Bitext</th>
                <th>Project</th>
                <th>State</th>
                <th>Links confirmed</th>
              </tr>
            </thead>
            <tbody>
              {data.results.map((work) => (
                <tr key={work.id}>
                  <th scope="row">
                    <a href={`/alignments/${work.id}`} dir="auto">
                      {work.bitext_name}
                    </a>
                    <div class="gold-detail">
                      {work.sampled ? "A sample" : "The whole text"}, from{" "}
                      {work.unaided ? "nothing" : "the machine’s alignment"}
                      {work.reopened && !work.finished_at && " · Reopened"}
                    </div>
                  </th>
                  <td>
                    <a href={`/projects/${work.project.id}/guidelines`} dir="auto">
                      {work.project.name}
                    </a>
                  </td>
                  <td>
                    <StateBadge state={work.state} />
                  </td>
                  <td>
                    <Checked work={work} />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </Scroller>
      )}
      {data && <Pager of={data} page={page} onChange={setPage} />}
    </Page>
  );
}
