import { X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { JobStatus } from "../../jobs/JobStatus";
import { CommandButton } from "../commands/CommandButton";
import type { EditorProps } from "../editor";
import { counted } from "../../ui/format";
import { focusList } from "../list/focus";
import { recall, remember } from "../preferences";
import type { Rejected } from "../sync/connection";
import "./notices.css";

interface NoticeProps {
  tone?: "" | "warning" | "error";
  onDismiss?: () => void;
  children: ComponentChildren;
}

function Notice({ tone = "", onDismiss, children }: NoticeProps) {
  return (
    <div class={`editor-notice ${tone}`} role={tone === "error" ? "alert" : undefined}>
      {children}
      {onDismiss && (
        <button
          type="button"
          class="button quiet icon"
          aria-label="Dismiss"
          onClick={() => {
            onDismiss();
            focusList();
          }}
        >
          <X />
        </button>
      )}
    </div>
  );
}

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
  };
  return (
    <div class="editor-notices" aria-live="polite">
      {alignment.warnings.filter(isNew).map((warning) => (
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
      <Rejections editor={editor} />
      <Waiting editor={editor} />
      {message.value && (
        <Notice tone={message.value.refused ? "error" : ""}>
          <span>{message.value.text}</span>
          {message.value.undoable && <CommandButton editor={editor} name="undo" />}
        </Notice>
      )}
      <Gesture editor={editor} />
    </div>
  );
}

function describe({ operation }: Rejected): string {
  if (operation.route === "edits") return operation.kind;
  // Typed text is shown, so that it can be copied.
  if (operation.route === "marks")
    return operation.mark.text ? `comment “${operation.mark.text}”` : operation.mark.kind;
  if (operation.route !== "sentence-edits") return operation.route;
  return operation.texts ? `text “${operation.texts.join(" | ")}”` : `${operation.action} a sentence`;
}

function Rejections({ editor }: EditorProps) {
  const { rejected } = editor.connection;
  const [first, ...others] = rejected.value;
  if (!first) return null;
  return (
    <Notice tone="error" onDismiss={() => (rejected.value = others)}>
      <span>
        Your edit ({describe(first)}) was not saved. {first.reason}
        {others.length > 0 && ` ${counted(others.length, "more edit")} after it.`}
      </span>
      {first.place && (
        <button type="button" class="button quiet" onClick={() => editor.cursor.goTo(first.place!)}>
          Show
        </button>
      )}
      {others.length > 0 && (
        <button type="button" class="button quiet" onClick={() => (rejected.value = [])}>
          Dismiss all
        </button>
      )}
    </Notice>
  );
}

function Waiting({ editor }: EditorProps) {
  const { connection, store } = editor;
  const trouble = connection.trouble.value;
  if (!trouble) return null;
  const pending = store.outbox.entries.value.length;
  // An edit that the server will never take must not hold up all later ones for good.
  const isRefused = ![0, 502, 503, 504].includes(trouble.status);
  const kept = store.outbox.isDurable
    ? "Your edits are kept in this browser, and will be sent as soon as they can be."
    : "This browser's storage is full, so keep this tab open until your edits are saved.";
  return (
    <Notice tone="warning">
      <span>
        {trouble.message} {(pending > 0 || trouble.status === 0) && kept}
      </span>
      {isRefused && pending > 0 && (
        <button type="button" class="button quiet" onClick={() => connection.discardPending()}>
          Discard {counted(pending, "edit")}
        </button>
      )}
    </Notice>
  );
}

/** What the next click or key would do with an armed sentence or a selection. */
function Gesture({ editor }: EditorProps) {
  const { armed, selection } = editor.cursor;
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
    <Notice onDismiss={() => editor.cursor.clearSelection()}>
      <span>{counted(selection.value.size, "sentence")} selected</span>
      {["link", "untranslated", "anchor", "realign"].map((name) => (
        <CommandButton key={name} editor={editor} name={name} />
      ))}
    </Notice>
  );
}
