import { Trash2 } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../../api/client";
import { counted } from "../../ui/format";
import { JobStatus } from "../../jobs/JobStatus";
import { RenameButton } from "../../projects/RenameButton";
import { ConfirmButton } from "../../shell/ConfirmButton";
import { ActionDialog } from "../common/ActionDialog";
import { Scroller } from "../common/figures";
import { Checked, KIND_LABELS, StateBadge, WorkLink } from "../common/states";
import type { Kind, Overview, Work } from "../types";

const ORDER: Kind[] = ["gold", "annotator", "main", "imported"];

const ACTIONS = {
  Reopen: {
    warning:
      "They can then change it again. They may have seen the others’ work by now, so releases count it as reopened. A gold that was made from it is unfinished until you update it.",
    run: (work: Work) => api.post(`/assignments/${work.id}/reopen/`),
  },
  Withdraw: {
    warning:
      "It leaves their list and the project’s figures. Whatever they have done stays here, for owners to read.",
    run: (work: Work) => api.delete(`/assignments/${work.id}/`),
  },
};

function RenameAndBin({ work, onChange }: { work: Work; onChange: () => void }) {
  return (
    <>
      <RenameButton
        kind={work.kind === "gold" ? "gold" : "imported alignment"}
        item={work}
        onChange={onChange}
      />
      <ConfirmButton
        verb="Move to the bin"
        title={`Move ${work.name} to the bin?`}
        icon={<Trash2 />}
        onConfirm={() => api.post(`/alignments/${work.id}/bin/`).then(onChange)}
      >
        You can restore it from the bin, with all its work. Releases that hold it do not change.
      </ConfirmButton>
    </>
  );
}

export function AlignmentTable({ bitext, onChange }: { bitext: Overview; onChange: () => void }) {
  const [asked, setAsked] = useState<{ verb: keyof typeof ACTIONS; work: Work }>();
  const of = (kind: Kind) => bitext.alignments.filter((work) => work.kind === kind);
  const button = (verb: keyof typeof ACTIONS, work: Work) => (
    <button
      type="button"
      class="button quiet"
      aria-label={`${verb} ${work.name}`}
      onClick={() => setAsked({ verb, work })}
    >
      {verb}
    </button>
  );
  return (
    <section class="stack">
      <h2>Alignments</h2>
      <Scroller label="Alignments">
        <table class="table listing">
          <thead>
            <tr>
              <th>Name</th>
              <th>Kind</th>
              <th>State</th>
              <th>Links confirmed</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {ORDER.flatMap(of).map((work) => (
              <tr key={work.id}>
                <th scope="row">
                  <WorkLink work={work} />
                </th>
                <td>
                  {KIND_LABELS[work.kind]}
                  {work.kind === "annotator" && (
                    <span class="muted">
                      , from {work.unaided ? "nothing" : "the machine’s"}
                      {work.reopened && ", reopened"}
                    </span>
                  )}
                </td>
                <td>
                  <StateBadge state={work.state} />
                </td>
                <td>
                  {work.job ? <JobStatus job={work.job} onChange={onChange} /> : <Checked work={work} />}
                </td>
                <td class="row-actions">
                  {bitext.role === "owner" && work.annotator !== null && (
                    <>
                      {work.finished_at && button("Reopen", work)}
                      {button("Withdraw", work)}
                    </>
                  )}
                  {bitext.role === "owner" && (work.kind === "imported" || work.kind === "gold") && (
                    <RenameAndBin work={work} onChange={onChange} />
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {of("machine").length > 0 && (
        <details>
          <summary>{counted(of("machine").length, "machine run")}</summary>
          <ul>
            {of("machine").map((work) => (
              <li key={work.id}>
                <WorkLink work={work} />
              </li>
            ))}
          </ul>
        </details>
      )}
      {asked && (
        <ActionDialog
          title={`${asked.verb} the work of ${asked.work.name}`}
          verb={asked.verb}
          onSubmit={() => ACTIONS[asked.verb].run(asked.work).then(onChange)}
          onClose={() => setAsked(undefined)}
        >
          <p>{ACTIONS[asked.verb].warning}</p>
        </ActionDialog>
      )}
    </section>
  );
}
