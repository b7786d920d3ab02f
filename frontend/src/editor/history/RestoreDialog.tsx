import { Dialog } from "../../ui/Dialog";
import { counted } from "../../ui/format";

export interface OtherEdit {
  revision: number;
  user: string;
  before: string[];
  after: string[];
}

interface Props {
  to: number;
  edits: OtherEdit[];
  onChoose: (choice: "keep" | "revert") => void;
  onClose: () => void;
}

const SHOWN = 5;

/** Sentences are shared, so undoing another alignment's edit of one undoes it there too. */
export function RestoreDialog({ to, edits, onChoose, onClose }: Props) {
  return (
    <Dialog title={`Restore revision ${to}`} onClose={onClose}>
      <p>
        Since that revision, people working in other alignments of this text have made{" "}
        {counted(edits.length, "sentence edit")}. Undoing these changes their work too, even if it is
        submitted.
      </p>
      <ul class="stack">
        {edits.slice(0, SHOWN).map(({ revision, user, before, after }) => (
          <li key={revision}>
            <bdi class="muted">{user}</bdi> <del dir="auto">{before.join(" | ")}</del>{" "}
            <ins dir="auto">{after.join(" | ")}</ins>
          </li>
        ))}
      </ul>
      {edits.length > SHOWN && <p class="muted">The history lists the other {edits.length - SHOWN}.</p>}
      <div class="cluster">
        <button type="button" class="button primary" autofocus onClick={() => onChoose("keep")}>
          Restore, and keep their edits
        </button>
        <button type="button" class="button danger" onClick={() => onChoose("revert")}>
          Undo theirs too
        </button>
        <button type="button" class="button quiet" onClick={onClose}>
          Cancel
        </button>
      </div>
    </Dialog>
  );
}
