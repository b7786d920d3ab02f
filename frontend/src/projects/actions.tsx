import { Trash2 } from "lucide-preact";
import { useLocation } from "preact-iso";
import { api } from "../api/client";
import { ConfirmButton } from "../shell/ConfirmButton";
import type { BitextActionProps, ProjectActionProps } from "../shell/features";
import { session } from "../shell/session";
import { RenameButton } from "./RenameButton";

function consequence(): string {
  return `${session.team ? "Nobody can open it while it is there. " : ""}You can restore it from the bin, with all its work.`;
}

export function ProjectActions({ project, onChange }: ProjectActionProps) {
  const { route } = useLocation();
  if (project.role !== "owner") return null;
  return (
    <>
      <RenameButton kind="project" item={project} onChange={onChange} />
      <ConfirmButton
        verb="Delete project"
        title={`Move ${project.name} to the bin?`}
        icon={<Trash2 />}
        onConfirm={() => api.delete(`/projects/${project.id}/`).then(() => route("/"))}
      >
        {consequence()}
      </ConfirmButton>
    </>
  );
}

export function BitextDetailsLink({ bitext }: BitextActionProps) {
  return (
    <a class="button quiet" href={`/bitexts/${bitext.id}`} title="All its alignments, and how they compare">
      Details
    </a>
  );
}

export function BitextActions({ bitext, role, onChange }: BitextActionProps) {
  if (role !== "owner") return null;
  return (
    <>
      <RenameButton kind="bitext" item={bitext} onChange={onChange} />
      <ConfirmButton
        verb="Delete bitext"
        title={`Move ${bitext.name} to the bin?`}
        icon={<Trash2 />}
        onConfirm={() => api.delete(`/bitexts/${bitext.id}/`).then(onChange)}
      >
        {consequence()}
      </ConfirmButton>
    </>
  );
}
