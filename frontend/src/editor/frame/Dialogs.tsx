import type { ComponentType } from "preact";
import { ExportDialog } from "../../export/ExportDialog";
import { AuditDialog } from "../auditing/AuditDialog";
import { KeysDialog } from "../commands/KeysDialog";
import type { DialogName } from "../core";
import type { DialogProps, EditorProps } from "../editor";
import { GoToDialog } from "../finding/GoToDialog";
import { CommentDialog } from "../marks/CommentDialog";
import { RealignDialog } from "../realign/RealignDialog";
import { ResetDialog } from "../realign/ResetDialog";
import { DocumentsDialog } from "./Documents";

const DIALOGS: Record<DialogName, ComponentType<DialogProps>> = {
  keys: KeysDialog,
  "go-to": GoToDialog,
  realign: RealignDialog,
  reset: ResetDialog,
  comment: CommentDialog,
  audit: AuditDialog,
  notes: DocumentsDialog,
  export: ({ editor, onClose }) => (
    <ExportDialog alignment={editor.alignment.id} timed={editor.isTimed} onClose={onClose} />
  ),
};

export function Dialogs({ editor }: EditorProps) {
  const Open = editor.dialog.value && DIALOGS[editor.dialog.value];
  return Open && <Open editor={editor} onClose={() => (editor.dialog.value = null)} />;
}
