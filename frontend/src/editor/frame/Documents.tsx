import type { DocumentInfo, Side } from "../../api/types";
import { Dialog } from "../../ui/Dialog";
import { commandNamed, perform } from "../commands/table";
import type { DialogProps, EditorProps } from "../editor";
import { counted } from "../../ui/format";
import { languageName } from "../../ui/languages";
import { SIDES } from "../model/links";

export function facts(document: DocumentInfo, sentences = document.sentence_count): string {
  return [
    languageName(document.language),
    document.encoding.toUpperCase(),
    counted(sentences, "sentence"),
  ].join(" · ");
}

/** Each column's document, with what was detected about it. */
export function ColumnHeads({ editor }: EditorProps) {
  const head = (side: Side) => {
    const document = editor.traits[side];
    return (
      <button
        type="button"
        class={side}
        title="About the documents"
        onClick={() => perform(editor, commandNamed("notes"))}
      >
        <strong>{document.name}</strong> {facts(document, editor.store.watched()[side].keys.length)}
        {document.notes.length > 0 && (
          <span class="has-notes"> · {counted(document.notes.length, "note")}</span>
        )}
      </button>
    );
  };
  return (
    <div class="column-heads">
      <div>
        {head("source")}
        {head("target")}
      </div>
    </div>
  );
}

export function DocumentsDialog({ editor, onClose }: DialogProps) {
  const { alignment, store, asides } = editor;
  return (
    <Dialog title="About the documents" onClose={onClose}>
      {SIDES.map((side) => (
        <section key={side}>
          <h3>
            {side === "source" ? "Source" : "Target"}: <bdi>{alignment[side].name}</bdi>
          </h3>
          <p class="muted">
            {facts(alignment[side], store.watched()[side].keys.length)} · read as {alignment[side].format} ·{" "}
            {counted(asides.count(side), "piece")} set aside
          </p>
          {alignment[side].notes.map(({ message, line }, at) => (
            <p key={at}>{line ? `Line ${line}: ${message}` : message}</p>
          ))}
        </section>
      ))}
      {alignment.warnings.map((warning) => (
        <p key={warning} class="notice">
          {warning}
        </p>
      ))}
    </Dialog>
  );
}
