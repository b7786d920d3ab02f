import { Mail } from "lucide-preact";
import type { Job } from "../api/types";
import { JobStatus } from "../jobs/JobStatus";
import { session } from "../shell/session";
import type { ExportChoices } from "./choices";

export interface Export {
  id: number;
  name: string;
  size: number;
  ready: boolean;
  by_mail: boolean;
  choices: ExportChoices;
  notes: string[];
  job: Job | null;
  created_at: string;
}

export function ExportNotes({ notes }: { notes: string[] }) {
  return notes.map((note) => (
    <p key={note} class="notice" role="status">
      {note}
    </p>
  ));
}

export function ExportStatus({ of, onChange }: { of: Export; onChange: () => void }) {
  if (!of.ready) return of.job && <JobStatus job={of.job} onChange={onChange} />;
  return of.by_mail ? <p role="status">Sent to your address.</p> : null;
}

/** Only where the server has mail. It submits its form, with the value "mail". */
export function MailButton({ disabled }: { disabled: boolean }) {
  return session.mail ? (
    <button class="button" value="mail" disabled={disabled}>
      <Mail /> Send to my address
    </button>
  ) : null;
}

export function wantsMail({ submitter }: SubmitEvent): boolean {
  return submitter instanceof HTMLButtonElement && submitter.value === "mail";
}
