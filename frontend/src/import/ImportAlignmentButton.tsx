import { Upload } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { Named } from "../api/types";
import { useAction } from "../api/useAction";
import { count, counted } from "../ui/format";
import { Dialog } from "../ui/Dialog";
import { DropZone } from "../ui/DropZone";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Notes } from "./Notes";
import { checkLimits, loadChoices } from "./sending";
import type { Note } from "./types";
import "./import.css";

interface Imported extends Named {
  link_count: number;
  confirmed_count: number;
  notes: Note[];
}

interface Props {
  bitext: number | { id: number };
  /** Called once the dialog closes, if something was imported. */
  onDone: () => void;
}

function Outcome({ alignment }: { alignment: Imported }) {
  return (
    <>
      <p role="status">
        Imported <a href={`/alignments/${alignment.id}`}>{alignment.name}</a>:{" "}
        {counted(alignment.link_count, "link")}, {count(alignment.confirmed_count)} confirmed.
      </p>
      <Notes notes={alignment.notes} />
    </>
  );
}

function ImportDialog({ bitext, onClose }: { bitext: number; onClose: (imported: boolean) => void }) {
  const action = useAction();
  const [name, setName] = useState("");
  const [made, setMade] = useState<Imported[]>([]);

  async function send(files: File[]) {
    checkLimits(
      files.map((file) => ({ path: file.name, file })),
      await loadChoices(),
    );
    const form = new FormData();
    for (const file of files) form.append("files", file);
    form.set("name", name);
    setMade(await api.post<Imported[]>(`/bitexts/${bitext}/imported-alignments/`, form));
  }

  return (
    <Dialog title="Import an alignment" onClose={() => onClose(made.length > 0)}>
      {made.length ? (
        <>
          {made.map((alignment) => (
            <Outcome key={alignment.id} alignment={alignment} />
          ))}
          <div>
            <button
              type="button"
              class="button primary"
              ref={(button) => button?.focus()}
              onClick={() => onClose(true)}
            >
              Done
            </button>
          </div>
        </>
      ) : (
        <>
          <p class="muted">
            It becomes a further alignment of this bitext's sentences. Nothing here changes.
          </p>
          <label class="field">
            Name
            <input
              maxLength={200}
              placeholder="As in the file"
              value={name}
              onInput={(event) => setName(event.currentTarget.value)}
            />
          </label>
          <DropZone
            title={action.busy ? "Importing…" : "Drop the alignment here, or choose it"}
            disabled={action.busy}
            onFiles={(files) => files.length && action.run(() => send(files))}
          >
            XCES, InterText, TMX, TSV, CSV, xlsx, a Moses pair, a ladder or beads; also in a zip
          </DropZone>
          <ErrorNotice error={action.error} />
        </>
      )}
    </Dialog>
  );
}

/** For the owners of the bitext's project. */
export function ImportAlignmentButton({ bitext, onDone }: Props) {
  const [open, setOpen] = useState(false);
  function close(imported: boolean) {
    setOpen(false);
    if (imported) onDone();
  }
  return (
    <>
      <button type="button" class="button" onClick={() => setOpen(true)}>
        <Upload /> Import an alignment
      </button>
      {open && <ImportDialog bitext={typeof bitext === "number" ? bitext : bitext.id} onClose={close} />}
    </>
  );
}
