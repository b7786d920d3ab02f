import { useLocation } from "preact-iso";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import { useAction } from "../api/useAction";
import { useFetch } from "../api/useFetch";
import { DropZone } from "../ui/DropZone";
import { ErrorNotice } from "../ui/ErrorNotice";
import type { Support, Track } from "./types";

const PARTS = {
  media: { label: "Recording", hint: "Audio or video" },
  text: { label: "Captions", hint: "Plain text, or subtitles with wrong times" },
  transcript: {
    label: "Recogniser's output",
    hint: "Whisper JSON or CTM; needed unless the speech is English",
  },
};
type Part = keyof typeof PARTS;
type Chosen = Partial<Record<Part, File>>;

const MEGABYTE = 2 ** 20;
const TEXT_ENDINGS = /\.(txt|text|md|srt|vtt|ass|ssa|sub|smi|sami|ttml|dfxp|xml|html?|docx|epub|gz)$/i;

function partOf({ name, type }: File): Part {
  if (/\.(json|ctm)$/i.test(name)) return "transcript";
  return TEXT_ENDINGS.test(name) || type === "text/plain" ? "text" : "media";
}

function FileSlot({ part, file, onChange }: { part: Part; file?: File; onChange: (file?: File) => void }) {
  const { label, hint } = PARTS[part];
  function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    onChange(input.files?.[0]);
    input.value = "";
  }
  return (
    <li>
      <strong>{label}</strong>
      {file ? <bdi>{file.name}</bdi> : <span class="muted">{hint}</span>}
      {file ? (
        <button type="button" class="button quiet" aria-label={`Remove ${label}`} onClick={() => onChange()}>
          Remove
        </button>
      ) : (
        <label class="button quiet">
          Choose…
          <input class="visually-hidden" type="file" aria-label={`Choose ${label}`} onChange={choose} />
        </label>
      )}
    </li>
  );
}

export function NewTrack({ project }: { project?: number }) {
  const { route } = useLocation();
  const support = useFetch<Support>("/caption-tracks/support/").data;
  const [files, setFiles] = useState<Chosen>({});
  const action = useAction();
  if (support?.missing) return <p class="notice">{support.missing}</p>;
  const limit = support && `${(support.max_media_bytes / MEGABYTE).toLocaleString("en")} MB`;

  function add(added: File[]) {
    setFiles((old) => ({ ...old, ...Object.fromEntries(added.map((file) => [partOf(file), file])) }));
  }
  async function send(form: FormData) {
    if (support && files.media && files.media.size > support.max_media_bytes) {
      throw new Error(`${files.media.name} is larger than the limit of ${limit}. Upload its sound alone.`);
    }
    for (const [part, file] of Object.entries(files)) if (file) form.set(part, file);
    if (project) form.set("project", String(project));
    route(`/captions/${(await api.post<Track>("/caption-tracks/", form)).id}`);
  }
  function submit(event: SubmitEvent) {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement);
    void action.run(() => send(form));
  }

  return (
    <form class="stack" onSubmit={submit}>
      <DropZone title="Drop a recording and its captions" disabled={action.busy} onFiles={add}>
        or click to choose them. {limit && `A recording may have up to ${limit}.`}
      </DropZone>
      <div class="card stack">
        <ul class="caption-files">
          {(Object.keys(PARTS) as Part[]).map((part) => (
            <FileSlot
              key={part}
              part={part}
              file={files[part]}
              onChange={(file) => setFiles({ ...files, [part]: file })}
            />
          ))}
        </ul>
        <div class="cluster caption-options">
          <label class="field">
            In plain text, a caption is
            <select name="splitting">
              <option value="lines">each line</option>
              <option value="sentences">each sentence</option>
            </select>
          </label>
          <label class="field">
            Language
            <input name="language" size={12} placeholder="Detect" maxLength={40} />
          </label>
          <label class="field">
            Encoding
            <input name="encoding" size={12} placeholder="Detect" maxLength={40} />
          </label>
          <button
            class="button primary"
            disabled={action.busy || !files.text || !(files.media ?? files.transcript)}
          >
            {action.busy ? "Uploading…" : "Time the captions"}
          </button>
        </div>
        <ErrorNotice error={action.error} />
      </div>
    </form>
  );
}
