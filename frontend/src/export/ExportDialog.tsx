import { Download } from "lucide-preact";
import { useState } from "preact/hooks";
import { api, apiUrl } from "../api/client";
import { useAction } from "../api/useAction";
import { useFetch } from "../api/useFetch";
import { isActive } from "../jobs/JobStatus";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import { count, counted } from "../ui/format";
import { lastChoices, rememberChoices } from "./choices";
import { ExportFields } from "./ExportFields";
import { type Export, ExportNotes, ExportStatus, MailButton, wantsMail } from "./ExportStatus";
import { download } from "./saving";

interface Props {
  alignment: number;
  timed: boolean;
  onClose: () => void;
}

interface Counts {
  work: { kind: string; sampled: boolean; link_count: number; confirmed_count: number };
}

export function ExportDialog({ alignment, timed, onClose }: Props) {
  const path = `/alignments/${alignment}/export/`;
  const [choices, setChoices] = useState(() => lastChoices(timed));
  const [outcome, setOutcome] = useState<{ notes?: string[]; mailed?: number }>({});
  const action = useAction();
  const work = useFetch<Counts>(`/alignments/${alignment}/brief/`).data?.work;
  const mailed = useFetch<Export>(outcome.mailed ? `/exports/${outcome.mailed}/` : null, {
    pollWhile: ({ job }) => isActive(job),
  });

  async function save() {
    const notes = await download(apiUrl(path, { ...choices }));
    if (notes.length) setOutcome({ notes });
    else onClose();
  }

  async function mail() {
    setOutcome({ mailed: (await api.post<Export>(`${path}mail/`, choices)).id });
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    rememberChoices(choices);
    setOutcome({});
    void action.run(wantsMail(event) ? mail : save);
  }

  return (
    <Dialog title="Export" onClose={onClose}>
      <form class="stack" onSubmit={submit}>
        <p class={work?.kind === "gold" && work.confirmed_count < work.link_count ? "notice" : "muted"}>
          {work
            ? `A person has checked ${count(work.confirmed_count)} of ${work.sampled ? "the sample’s" : "its"} ${counted(work.link_count, "link")}.`
            : "Counting its links…"}
        </p>
        <ExportFields choices={choices} timed={timed} sampled={!!work?.sampled} onChange={setChoices} />
        <div class="cluster">
          <button class="button primary" autofocus disabled={action.busy}>
            <Download /> Download
          </button>
          <MailButton disabled={action.busy || isActive(mailed.data?.job)} />
        </div>
        <ErrorNotice error={action.error ?? mailed.error} />
        {mailed.data && <ExportStatus of={mailed.data} onChange={mailed.reload} />}
        {outcome.notes && <p>The file is saved, but note:</p>}
        <ExportNotes notes={outcome.notes ?? mailed.data?.notes ?? []} />
      </form>
    </Dialog>
  );
}
