import { api, apiUrl } from "../api/client";
import { download } from "../export/saving";
import { languageName } from "../ui/languages";
import { FormDialog } from "../ui/FormDialog";
import type { Imported, Languages } from "./types";
import { pairName } from "./wording";

interface ImportProps {
  path: string;
  languages?: Languages;
  onImported: (outcome: Imported) => void;
  onClose: () => void;
}

export function ImportDialog({ path, languages, onImported, onClose }: ImportProps) {
  const field = (name: keyof Languages, label: string, example: string) => (
    <label class="field">
      {label}
      <input name={name} required maxLength={40} placeholder={example} defaultValue={languages?.[name]} />
    </label>
  );
  return (
    <FormDialog
      title="Import a dictionary"
      verb="Import"
      onSubmit={(fields) => api.post<Imported>(`${path}/file/`, fields).then(onImported)}
      onClose={onClose}
    >
      <label class="field">
        File
        <input type="file" name="file" required />
      </label>
      <div class="lexicon-fields">
        {field("source_language", "Source language", "en")}
        {field("target_language", "Target language", "de")}
      </div>
      <p class="muted">
        A line holds the source and then the target, with a tab or a space between them, or hunalign’s{" "}
        <code>target @ source</code>. The entries join those that are there, and serve both directions.
      </p>
    </FormDialog>
  );
}

interface ExportProps {
  path: string;
  languages: Languages;
  onClose: () => void;
}

export function ExportDialog({ path, languages, onClose }: ExportProps) {
  const [source, target] = [languages.source_language, languages.target_language].map(languageName);
  return (
    <FormDialog
      title={`Export ${pairName(languages)}`}
      verb="Download"
      onSubmit={(fields) =>
        download(apiUrl(`${path}/file/`, { ...languages, format: fields.get("format") as string }))
      }
      onClose={onClose}
    >
      <label class="field">
        Format
        <select name="format">
          <option value="tsv">
            TSV: {source}, {target}, count
          </option>
          <option value="words">Two words a line</option>
          <option value="hunalign">
            hunalign: {target} @ {source}
          </option>
        </select>
      </label>
      <p class="muted">Rejected entries are left out.</p>
    </FormDialog>
  );
}
