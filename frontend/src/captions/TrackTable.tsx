import { Pencil, Trash2 } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { Page } from "../api/types";
import { useAction } from "../api/useAction";
import { useFetch } from "../api/useFetch";
import { isActive, JobStatus } from "../jobs/JobStatus";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import { languageName } from "../ui/languages";
import { NameDialog } from "../ui/NameDialog";
import { Pager } from "../ui/Pager";
import { clock } from "./clock";
import type { Track } from "./types";

interface Props {
  track: Track;
  onChange: () => void;
}

function DeleteDialog({ track, onChange, onClose }: Props & { onClose: () => void }) {
  const action = useAction();
  const remove = () => api.delete(`/caption-tracks/${track.id}/`).then(onChange).then(onClose);
  return (
    <Dialog title="Delete these captions?" onClose={onClose}>
      <p>
        <bdi>{track.name}</bdi> is deleted for good, with its recording and every correction. Bitexts that
        were made from it stay.
      </p>
      <ErrorNotice error={action.error} />
      <div>
        <button type="button" class="button danger" disabled={action.busy} onClick={() => action.run(remove)}>
          Delete for good
        </button>
      </div>
    </Dialog>
  );
}

function OwnerActions({ track, onChange }: Props) {
  const [open, setOpen] = useState<"Rename" | "Delete" | null>(null);
  const close = () => setOpen(null);
  const rename = (name: string) => api.patch(`/caption-tracks/${track.id}/`, { name }).then(onChange);
  return (
    <>
      {(["Rename", "Delete"] as const).map((verb) => (
        <button
          key={verb}
          type="button"
          class="button quiet icon"
          title={verb}
          aria-label={`${verb} ${track.name}`}
          onClick={() => setOpen(verb)}
        >
          {verb === "Rename" ? <Pencil /> : <Trash2 />}
        </button>
      ))}
      {open === "Rename" && (
        <NameDialog
          title="Rename the captions"
          verb="Rename"
          initial={track.name}
          onSubmit={rename}
          onClose={close}
        />
      )}
      {open === "Delete" && <DeleteDialog track={track} onChange={onChange} onClose={close} />}
    </>
  );
}

/** The tracks of one project, or of all. */
export function TrackTable({ project }: { project?: number }) {
  const [page, setPage] = useState(1);
  const { data, error, reload } = useFetch<Page<Track>>("/caption-tracks/", {
    query: { project, page },
    pollWhile: ({ results }) => results.some((track) => isActive(track.job)),
  });
  if (!data) return <ErrorNotice error={error} />;
  if (!data.count) return project ? <p class="muted">This project has no captions yet.</p> : null;
  const refresh = () => (page > 1 && data.results.length === 1 ? setPage(page - 1) : reload());
  return (
    <>
      <ErrorNotice error={error} />
      <table class="table caption-tracks">
        <thead>
          <tr>
            <th>Recording</th>
            {!project && <th>Project</th>}
            <th>Captions</th>
            <th>Length</th>
            <th>
              <span class="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {data.results.map((track) => (
            <tr key={track.id}>
              <th scope="row" dir="auto">
                <a href={`/captions/${track.id}`}>{track.name}</a>
              </th>
              {!project && <td dir="auto">{track.project.name}</td>}
              <td>
                {track.caption_count.toLocaleString("en")} in {languageName(track.language)}
              </td>
              <td>
                {track.ready
                  ? clock(track.duration, 0)
                  : track.job && <JobStatus job={track.job} onChange={reload} />}
              </td>
              <td class="caption-track-actions">
                {track.role === "owner" && <OwnerActions track={track} onChange={refresh} />}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <Pager of={data} page={page} onChange={setPage} />
    </>
  );
}
