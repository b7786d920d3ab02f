import { Download } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { api, apiUrl } from "../api/client";
import type { Project } from "../api/types";
import { useAction } from "../api/useAction";
import { useFetch } from "../api/useFetch";
import { moment } from "../ui/format";
import { isActive } from "../jobs/JobStatus";
import { ErrorNotice } from "../ui/ErrorNotice";
import { lastChoices, rememberChoices } from "./choices";
import { ExportFields } from "./ExportFields";
import { type Export, ExportNotes, ExportStatus, MailButton, wantsMail } from "./ExportStatus";
import { download } from "./saving";

const WHICH = {
  best: "The gold where there is one, else the main alignment",
  gold: "Only gold alignments",
  main: "Only main alignments",
  annotator: "The annotators' alignments",
  machine: "Machine runs",
  imported: "Imported alignments",
  all: "All alignments",
};

function size(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function ExportTab({ project }: { project: Project }) {
  const path = `/projects/${project.id}/exports/`;
  const [choices, setChoices] = useState(() => lastChoices(true));
  const [which, setWhich] = useState("best");
  const [awaited, setAwaited] = useState<number>();
  const action = useAction();
  const latest = useFetch<Export[]>(path, { pollWhile: (all) => all.some(({ job }) => isActive(job)) });
  const save = (id: number) => action.run(() => download(apiUrl(`/exports/${id}/file/`)));

  const isReady = latest.data?.some(({ id, ready }) => id === awaited && ready);
  useEffect(() => {
    if (isReady) void save(awaited!);
  }, [isReady, awaited]);

  function submit(event: SubmitEvent) {
    event.preventDefault();
    rememberChoices(choices);
    const byMail = wantsMail(event);
    void action.run(async () => {
      const { id } = await api.post<Export>(path, { ...choices, which, by_mail: byMail });
      if (!byMail) setAwaited(id);
      latest.reload();
    });
  }

  return (
    <div class="project-export">
      <form class="card stack" onSubmit={submit}>
        <h2>Export the whole project</h2>
        <label class="field">
          Of each bitext
          <select value={which} onChange={(event) => setWhich(event.currentTarget.value)}>
            {Object.entries(WHICH).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        </label>
        <ExportFields choices={choices} timed sampled onChange={setChoices} />
        <div class="cluster">
          <button class="button primary" disabled={action.busy}>
            <Download /> Export
          </button>
          <MailButton disabled={action.busy} />
        </div>
        <ErrorNotice error={action.error ?? latest.error} />
      </form>
      <section class="stack">
        <p class="muted">
          You get one zip, with XCES in the folder layout of OPUS. It holds only alignments that you may see,
          and waits here for a day.
        </p>
        {latest.data?.map((made) => (
          <div key={made.id} class="card stack">
            <div class="cluster spread">
              <div>
                <strong dir="auto">{made.name || "Export"}</strong>
                <div class="muted">
                  {moment(made.created_at)}
                  {made.ready && ` · ${size(made.size)}`}
                </div>
              </div>
              {made.ready && (
                <button type="button" class="button" onClick={() => save(made.id)}>
                  <Download /> Download
                </button>
              )}
            </div>
            <ExportStatus of={made} onChange={latest.reload} />
            <ExportNotes notes={made.notes} />
          </div>
        ))}
      </section>
    </div>
  );
}
