import { useState } from "preact/hooks";
import { useAction } from "../../api/useAction";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { count } from "../../ui/format";
import { FormDialog } from "../../ui/FormDialog";
import type { EditorProps } from "../editor";
import "../../audit/audit.css";

export function AuditBar({ editor }: EditorProps) {
  const { auditing, connection, cursor } = editor;
  const [abandoning, setAbandoning] = useState(false);
  const action = useAction();
  const audit = auditing.open.value;
  if (!audit) return null;
  const unread = auditing.unread.value;
  const read = audit.size - unread.length;

  async function end() {
    await connection.queue.whenSaved();
    await auditing.end();
    editor.message.value = null;
    if (!unread.length) editor.dialog.value = "audit";
  }

  let hint = "Every drawn link is read. Finish to get the bound.";
  if (unread.includes(cursor.link.value))
    hint = "Is this link right? Enter confirms it; otherwise correct it.";
  else if (unread.length) hint = "D goes to the next link to read.";
  return (
    <div class="audit-bar" role="group" aria-label="Audit">
      <strong>Audit</strong>
      <progress value={read} max={audit.size} aria-label="Links read" />
      <span role="status">
        {count(read)} of {count(audit.size)} read, {count(auditing.wrong.value)} wrong
      </span>
      <span class="audit-hint">{editor.traits.can_edit && hint}</span>
      <ErrorNotice error={action.error} />
      {editor.traits.can_edit &&
        (unread.length ? (
          <button type="button" class="button quiet" onClick={() => setAbandoning(true)}>
            Abandon…
          </button>
        ) : (
          <button type="button" class="button primary" disabled={action.busy} onClick={() => action.run(end)}>
            Finish the audit
          </button>
        ))}
      {abandoning && (
        <FormDialog
          title="Abandon this audit?"
          verb="Abandon"
          danger
          onSubmit={end}
          onClose={() => setAbandoning(false)}
        >
          <p>
            Your corrections stay. The audit gives no bound, and it stays on record as abandoned, in releases
            too.
          </p>
        </FormDialog>
      )}
    </div>
  );
}
