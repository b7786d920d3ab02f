import { useState } from "preact/hooks";
import { api } from "../../api/client";
import type { Project } from "../../api/types";
import { useFetch } from "../../api/useFetch";
import { count, counted } from "../../ui/format";
import { isActive } from "../../jobs/JobStatus";
import { session } from "../../shell/session";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { Pager } from "../../ui/Pager";
import { ActionDialog } from "../common/ActionDialog";
import { Option, toggled } from "../common/choices";
import type { Releases } from "../types";
import { ReleaseCard } from "./ReleaseCard";
import "./releases.css";

const USUAL_FORMATS = ["xces", "intertext", "tmx", "beads", "tsv", "moses"];

export function ReleasesTab({ project }: { project: Project }) {
  const path = `/projects/${project.id}/releases/`;
  const [page, setPage] = useState(1);
  const [making, setMaking] = useState(false);
  const { data, error, reload } = useFetch<Releases>(path, {
    query: { page },
    pollWhile: ({ results }) => results.some(({ job }) => isActive(job)),
  });
  if (!data) return <ErrorNotice error={error} />;
  const isOwner = project.role === "owner";
  return (
    <>
      <div class="cluster">
        {isOwner && (
          <button
            type="button"
            class="button primary"
            disabled={!data.gold_count}
            onClick={() => {
              reload();
              setMaking(true);
            }}
          >
            New release…
          </button>
        )}
        <span class="muted">
          A release freezes the project’s gold under a name, and downloads as the same bytes ever after.{" "}
          {isOwner
            ? !data.gold_count && "No bitext has a finished gold yet."
            : !data.count && "There is none yet."}
        </span>
      </div>
      <ErrorNotice error={error} />
      {data.results.map((release) => (
        <ReleaseCard key={release.id} release={release} isOwner={isOwner} onChange={reload} />
      ))}
      <Pager of={data} page={page} onChange={setPage} />
      {making && (
        <ReleaseDialog
          golds={data}
          scope={`${data.gold_count} of ${counted(project.bitext_count, "bitext")}`}
          onSubmit={(fields) => api.post(path, fields).then(reload)}
          onClose={() => setMaking(false)}
        />
      )}
    </>
  );
}

interface DialogProps {
  golds: Releases;
  scope: string;
  onSubmit: (fields: object) => Promise<void>;
  onClose: () => void;
}

function ReleaseDialog({ golds: { links, unchecked, outdated }, scope, onSubmit, onClose }: DialogProps) {
  const [name, setName] = useState("");
  const [note, setNote] = useState("");
  const [formats, setFormats] = useState(USUAL_FORMATS);
  return (
    <ActionDialog
      title="New release"
      verb="Release"
      disabled={!formats.length}
      onSubmit={() => onSubmit({ name, note, formats })}
      onClose={onClose}
    >
      <p class="muted">It takes every finished gold: {scope}. It cannot be changed or deleted afterwards.</p>
      <label class="field">
        Name
        <input
          required
          autofocus
          maxLength={200}
          placeholder="1.0"
          value={name}
          onInput={(event) => setName(event.currentTarget.value)}
        />
      </label>
      <label class="field">
        Note
        <textarea
          rows={2}
          maxLength={10_000}
          value={note}
          onInput={(event) => setNote(event.currentTarget.value)}
        />
      </label>
      <fieldset class="release-formats">
        <legend>Formats</legend>
        {session.export_formats
          .filter(({ needs_times }) => !needs_times)
          .map((format) => (
            <Option
              key={format.name}
              checked={formats.includes(format.name)}
              onChange={(on) => setFormats(toggled(formats, format.name, on))}
            >
              {format.label}
            </Option>
          ))}
      </fieldset>
      {outdated > 0 && (
        <p class="notice">The work behind {counted(outdated, "gold")} has changed since the gold was made.</p>
      )}
      {unchecked ? (
        <label class="notice">
          <input type="checkbox" required /> Release it although nobody has checked {count(unchecked)} of its{" "}
          {counted(links, "link")}
        </label>
      ) : (
        <p>A person has checked all its {counted(links, "link")}.</p>
      )}
    </ActionDialog>
  );
}
