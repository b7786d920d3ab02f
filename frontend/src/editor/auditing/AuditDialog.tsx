import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../api/client";
import { useFetch } from "../../api/useFetch";
import { AuditList } from "../../audit/AuditList";
import { Dialog } from "../../ui/Dialog";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { count, counted, percent } from "../../ui/format";
import { FormDialog } from "../../ui/FormDialog";
import type { DialogProps } from "../editor";

const BOUNDS = [10, 5, 3, 2, 1, 0.5];
const ALLOWANCES = [0, 1, 2, 3, 5, 10];

/** The record, if there is one; and from there, or at once, the plan for a new audit. */
export function AuditDialog({ editor, onClose }: DialogProps) {
  const { auditing, connection, scope } = editor;
  const [state, setState] = useState<{ loaded?: boolean; planning?: boolean; error?: string }>({});
  useEffect(() => {
    connection.queue
      .whenSaved()
      .then(() => auditing.load())
      .then(
        () => setState({ loaded: true }),
        (failure: unknown) => setState({ error: messageOf(failure) }),
      );
  }, []);
  const { results } = auditing.audits.value;
  const { links, confirmed } = scope.progress.value;
  const mayStart = editor.traits.can_edit && !auditing.open.value && confirmed < links;
  if (!state.loaded && !state.error) return null;
  if (state.loaded && mayStart && (state.planning || !results.length))
    return <Plan editor={editor} onClose={onClose} />;
  return (
    <Dialog title="Audits" onClose={onClose}>
      <div class="stack">
        <ErrorNotice error={state.error} />
        <AuditList audits={results} />
        {state.loaded && (
          <p class="muted">
            {results.length
              ? "A bound holds with 95% confidence. Releases list every audit, and use the latest finished one."
              : `There has been no audit${confirmed < links ? "" : ", and every link is confirmed"}.`}
          </p>
        )}
        {state.loaded && mayStart && (
          <div class="cluster">
            <button type="button" class="button" onClick={() => setState({ ...state, planning: true })}>
              New audit…
            </button>
          </div>
        )}
      </div>
    </Dialog>
  );
}

function Plan({ editor, onClose }: DialogProps) {
  const [plan, setPlan] = useState({ bound: 0.05, allowed_wrong: 1 });
  const { data, error } = useFetch<{ unchecked: number; size: number }>(
    `/alignments/${editor.alignment.id}/audits/size/`,
    { query: plan },
  );
  const { links, confirmed, expectedErrors } = editor.scope.progress.value;
  const expected = expectedErrors / (links - confirmed);
  const choice = (name: keyof typeof plan, label: string, options: [number, string][]) => (
    <label class="field">
      {label}
      <select
        value={plan[name]}
        onChange={(event) => setPlan({ ...plan, [name]: Number(event.currentTarget.value) })}
      >
        {options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
  return (
    <FormDialog
      title="Audit the unchecked links"
      verb="Start the audit"
      disabled={!data}
      onSubmit={() => editor.auditing.start(plan)}
      onClose={onClose}
    >
      <p>
        You read a random sample, and learn with 95% confidence how many of the unchecked links can be wrong.
      </p>
      {choice(
        "bound",
        "The bound that you want",
        BOUNDS.map((bound) => [bound / 100, `At most ${bound}% wrong`]),
      )}
      {choice(
        "allowed_wrong",
        "Even if you find",
        ALLOWANCES.map((wrong) => [wrong, wrong ? counted(wrong, "wrong link") : "No wrong link"]),
      )}
      <ErrorNotice error={error} />
      <p role="status">
        {data ? (
          <strong>
            Read {count(data.size)} of the {counted(data.unchecked, "unchecked link")}.
          </strong>
        ) : (
          "Counting…"
        )}
      </p>
      {expected > plan.bound && (
        <p class="notice">
          The aligner expects {percent(expected)} of them to be wrong, so this bound may be out of reach.
        </p>
      )}
      <p class="muted">
        If you find more, the bound is higher. Nothing is realigned meanwhile. The audit stays on record even
        if you abandon it, so check the doubts first.
      </p>
    </FormDialog>
  );
}
