import type { Audit } from "../api/types";
import { count, moment } from "../ui/format";
import "./audit.css";

function outcomeOf({ state, statement, wrong, read, size }: Audit): string {
  if (statement) return `${statement}.`;
  const found = `${count(wrong)} wrong in ${count(read)} read, of ${count(size)} drawn.`;
  return `${state === "open" ? "Not finished" : "Abandoned"}: ${found}`;
}

/** Every audit, whatever became of it, the latest first. */
export function AuditList({ audits }: { audits: readonly Audit[] }) {
  return (
    <ul class="audit-list">
      {audits.toReversed().map((audit) => (
        <li key={audit.id}>
          {audit.stale && <strong>Stale, since a job has changed these links: </strong>}
          {outcomeOf(audit)}{" "}
          <span class="muted">
            <bdi>
              {[audit.bitext, audit.alignment ?? "a deleted alignment", audit.user]
                .filter(Boolean)
                .join(", ")}
            </bdi>
            , {moment(audit.ended_at ?? audit.started_at)}
          </span>
        </li>
      ))}
    </ul>
  );
}
