import { useState } from "preact/hooks";
import { JobStatus } from "../../jobs/JobStatus";
import { SaveNotices } from "../../saving/SaveNotices";
import { counted } from "../../ui/format";
import { Notice } from "../../ui/Notice";
import { RequestNotice } from "../anchors/RequestNotice";
import { CommandButton } from "../commands/CommandButton";
import type { EditorProps } from "../editor";
import { focusList } from "../list/focus";
import { recall, remember } from "../preferences";
import { showsSampleHint } from "./SampleHint";
import "./notices.css";

/** They float over the list's foot: one that took room would move the row under the cursor. */
export function Notices({ editor }: EditorProps) {
  const { alignment, connection, message } = editor;
  // Warnings by their text and failed jobs by their id. The warnings stay in "About the documents".
  const memory = `dismissed.${alignment.id}`;
  const [dismissed, setDismissed] = useState(() => recall<(string | number)[]>(memory, []));
  const isNew = (id: string | number) => !dismissed.includes(id);
  const dismiss = (id: string | number) => () => {
    setDismissed([...dismissed, id]);
    remember(memory, [...dismissed, id]);
    focusList();
  };
  const isAnswering = editor.anchorRequests.isAnswering.value;
  // They would cover the translation that the user is looking for.
  const warnings = isAnswering ? [] : alignment.warnings;
  // The sample's hint asks for anchors of its own, and a newcomer should get one instruction.
  const mayRequest = isAnswering || !showsSampleHint(editor);
  return (
    <div class="floating-notices editor-notices" aria-live="polite">
      {warnings.filter(isNew).map((warning) => (
        <Notice key={warning} tone="warning" onDismiss={dismiss(warning)}>
          <span>{warning}</span>
        </Notice>
      ))}
      {alignment.jobs
        .filter((job) => job.state === "failed" && isNew(job.id))
        .map((job) => (
          <Notice key={job.id} tone="warning" onDismiss={dismiss(job.id)}>
            <JobStatus job={job} onChange={() => void connection.poll()} />
          </Notice>
        ))}
      <SaveNotices
        queue={connection.queue}
        onShow={(place) => editor.cursor.goTo(place)}
        onDismissed={focusList}
      />
      {message.value && (
        <Notice tone={message.value.refused ? "error" : ""}>
          <span>{message.value.text}</span>
          {message.value.undoable && <CommandButton editor={editor} name="undo" />}
        </Notice>
      )}
      <Gesture editor={editor} />
      {mayRequest && <RequestNotice editor={editor} />}
    </div>
  );
}

/** What the next click or key would do with an armed sentence or a selection. */
function Gesture({ editor }: EditorProps) {
  const { armed, selection } = editor.cursor;
  if (editor.anchorRequests.isAnswering.value) return null;
  if (armed.value) {
    return (
      <Notice>
        <span>
          To set an anchor, click this sentence's translation on the{" "}
          {armed.value.side === "source" ? "right" : "left"}. Any key cancels.
        </span>
      </Notice>
    );
  }
  if (!selection.value.size) return null;
  return (
    <Notice
      onDismiss={() => {
        editor.cursor.clearSelection();
        focusList();
      }}
    >
      <span>{counted(selection.value.size, "sentence")} selected</span>
      {["link", "untranslated", "anchor", "realign"].map((name) => (
        <CommandButton key={name} editor={editor} name={name} />
      ))}
    </Notice>
  );
}
