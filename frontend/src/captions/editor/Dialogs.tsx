import { useLocation } from "preact-iso";
import { useState } from "preact/hooks";
import { api, apiUrl } from "../../api/client";
import type { Bitext } from "../../api/types";
import { useAction } from "../../api/useAction";
import { chordLabel } from "../../ui/chords";
import { Dialog } from "../../ui/Dialog";
import { DropZone } from "../../ui/DropZone";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { COMMANDS } from "./commands";
import type { Desk } from "./desk";
import { standingOf } from "./standing";

const FORMATS = { srt: "SubRip (.srt)", vtt: "WebVTT (.vtt)" };

function Export({ desk: { store } }: { desk: Desk }) {
  const [dropping, setDropping] = useState(false);
  const unheard = store.captions.value.filter((caption) => standingOf(caption) === "unspoken").length;
  if (!store.isSaved) return <p class="muted">Waiting for the last edits to be saved…</p>;
  return (
    <>
      {unheard > 0 && (
        <label>
          <input type="checkbox" checked={dropping} onChange={() => setDropping(!dropping)} /> Leave out the{" "}
          {unheard === 1 ? "caption that was" : `${unheard} captions that were`} not heard
        </label>
      )}
      <div class="cluster">
        {Object.entries(FORMATS).map(([format, label]) => (
          <a
            key={format}
            class="button"
            download
            href={apiUrl(`${store.path}/export/`, { format, unspoken: dropping ? "drop" : null })}
          >
            {label}
          </a>
        ))}
      </div>
    </>
  );
}

function Translation({ desk: { store } }: { desk: Desk }) {
  const { route } = useLocation();
  const action = useAction();
  async function align([file, ...others]: File[]) {
    if (!file || others.length) throw new Error("Choose one file.");
    const form = new FormData();
    form.set("translation", file);
    route(`/alignments/${(await api.post<Bitext>(`${store.path}/align/`, form)).alignment!.id}`);
  }
  return (
    <>
      <p>The captions, as they are now, become one side of a new bitext in this project.</p>
      <DropZone
        title="Drop the translation"
        disabled={action.busy || !store.isSaved}
        onFiles={(files) => void action.run(() => align(files))}
      >
        or click to choose it. Subtitles or text.
      </DropZone>
      <ErrorNotice error={action.error} />
    </>
  );
}

function Keys() {
  return (
    <dl class="timing-keys">
      {Object.values(COMMANDS).map(({ label, keys }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            <kbd>{chordLabel(keys[0]!)}</kbd>
          </dd>
        </div>
      ))}
    </dl>
  );
}

const CONTENTS = { export: Export, translation: Translation, keys: Keys };

export function Dialogs({ desk }: { desk: Desk }) {
  const name = desk.dialog.value;
  if (!name) return null;
  const Content = CONTENTS[name];
  return (
    <Dialog title={COMMANDS[name].label} onClose={() => (desk.dialog.value = null)}>
      <Content desk={desk} />
    </Dialog>
  );
}
