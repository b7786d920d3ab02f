import { X } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import { useFetch } from "../api/useFetch";
import { clock, count, counted } from "../ui/format";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Choice, ENCODINGS, languageOptions, type Options } from "./Choice";
import { Lines, Notes } from "./Notes";
import { checkLimits } from "./sending";
import type { Desk, DocumentPreview, DocumentReading, ReadOptions, StagedFile } from "./types";

const FRAME_RATES = ["23.976", "24", "25", "29.97", "30"].map((rate) => [rate, rate] as const);
const CLEANING: Options = [
  ["clean", "Speech only"],
  ["keep", "Keep everything"],
];

function splittings(document?: DocumentReading | null): Options {
  if (document?.splitting === "own") return [["own", "As in the file"]];
  return [
    ["sentences", "Into sentences"],
    ["lines", document?.has_cues ? "One a subtitle" : "One a line"],
  ];
}

interface FieldProps {
  desk: Desk;
  options: ReadOptions;
  preview: DocumentPreview;
  correct: (changes: ReadOptions) => void;
}

function Fields({ desk: { choices }, options, preview, correct }: FieldProps) {
  const { document } = preview;
  const field = (name: "format" | "encoding" | "language" | "splitting") => ({
    value: document?.[name] ?? options[name] ?? "",
    chosen: name in options,
    onChange: (value: string | null) => correct({ [name]: value }),
  });
  return (
    <div class="choice-grid">
      <Choice
        label="Language"
        options={languageOptions(choices.languages, document?.language)}
        other="A code"
        {...field("language")}
      />
      <Choice label="Format" options={Object.entries(choices.document_formats)} {...field("format")} />
      <Choice label="Encoding" options={ENCODINGS} other="Such as cp437" {...field("encoding")} />
      <Choice
        label="Splitting"
        options={splittings(document)}
        disabled={document?.splitting === "own"}
        {...field("splitting")}
      />
      {document?.has_cues && (
        <Choice
          label="Cleaning"
          options={CLEANING}
          value={options.clean === false ? "keep" : "clean"}
          onChange={(value) => correct({ clean: value === "keep" ? false : null })}
        />
      )}
      {preview.asks_frame_rate && (
        <Choice
          label="Frame rate"
          options={FRAME_RATES}
          other="Such as 50"
          unset={document ? "As in the file" : "Choose…"}
          value={String(document?.frame_rate ?? options.frame_rate ?? "")}
          chosen={"frame_rate" in options}
          onChange={(value) => correct({ frame_rate: value ? Number(value.replace(",", ".")) || 0 : null })}
        />
      )}
    </div>
  );
}

function Reading({ document }: { document: DocumentReading }) {
  const kinds = Object.entries(document.aside_counts).map(([kind, number]) => counted(number, kind));
  return (
    <>
      <ol class="first-sentences" tabIndex={0} aria-label={`First sentences of ${document.name}`}>
        {document.sentences.map(({ text, start }, at) => (
          <li key={at}>
            <span class="place">{start === null ? at + 1 : clock(start)}</span>
            <span dir="auto" lang={document.language}>
              {text}
            </span>
          </li>
        ))}
      </ol>
      <Notes notes={document.notes} />
      {kinds.length > 0 && (
        <details>
          <summary class="muted">Set aside: {kinds.join(", ")}</summary>
          <Lines
            label="Set aside"
            notes={document.asides.map(({ text, line }) => ({ message: text, line }))}
          />
        </details>
      )}
    </>
  );
}

export function ReplaceButton({ desk, file, onDone }: { desk: Desk; file: StagedFile; onDone: () => void }) {
  async function replace(chosen: File) {
    checkLimits([{ path: chosen.name, file: chosen }], desk.choices);
    const form = new FormData();
    form.set("file", chosen);
    await api.put(`${desk.path}/files/${file.id}/`, form);
    onDone();
  }
  return (
    <label class="button file-button">
      Replace the file…
      <input
        type="file"
        class="visually-hidden"
        onChange={({ currentTarget: input }) => {
          const chosen = input.files?.[0];
          input.value = "";
          if (chosen) void desk.change(() => replace(chosen));
        }}
      />
    </label>
  );
}

export function RemoveButton({ desk, file }: { desk: Desk; file: StagedFile }) {
  return (
    <button
      type="button"
      class="button quiet icon"
      aria-label={`Remove ${file.name}`}
      title="Remove"
      onClick={() => desk.change(() => api.delete(`${desk.path}/files/${file.id}/`))}
    >
      <X />
    </button>
  );
}

interface Props {
  desk: Desk;
  file: StagedFile;
  side: string;
  removable?: boolean;
}

/** How one file will be read. */
export function DocumentCard({ desk, file, side, removable }: Props) {
  const path = `${desk.path}/files/${file.id}/`;
  const query = { options: JSON.stringify([file.options, file.language]) };
  const { data: preview, error, reload } = useFetch<DocumentPreview>(`${path}preview/`, { query });
  const [shared, setShared] = useState("");
  const document = preview?.document;
  const correct = (changes: ReadOptions) => desk.change(() => api.patch(path, changes));
  const share = () =>
    desk.change(() =>
      api.patch(path, { ...file.options, for_alike: true }).then(() => setShared(query.options)),
    );
  const offersSharing = preview && preview.alike > 2 && Object.keys(file.options).length > 0;
  return (
    <section class="card stack file-card" aria-label={side}>
      <header>
        <div>
          <h2 dir="auto">{file.name}</h2>
          <span class="muted">
            {side}
            {document && ` · ${counted(document.sentence_count, "sentence")}`}
          </span>
        </div>
        {removable && <RemoveButton desk={desk} file={file} />}
      </header>
      {!preview && !error && <p class="muted">Reading…</p>}
      {preview && file.present && (
        <Fields desk={desk} options={file.options} preview={preview} correct={correct} />
      )}
      <ErrorNotice error={error ?? preview?.error} />
      {preview?.error && file.present && (
        <div>
          <ReplaceButton desk={desk} file={file} onDone={reload} />
        </div>
      )}
      {offersSharing && (
        <div>
          <button type="button" class="button" disabled={shared === query.options} onClick={share}>
            {shared === query.options ? "Applied to" : "Apply to"} all {count(preview.alike)} such files
          </button>
        </div>
      )}
      {document && <Reading document={document} />}
    </section>
  );
}
