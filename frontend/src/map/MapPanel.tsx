import { useEffect, useRef } from "preact/hooks";
import { api } from "../api/client";
import { useAction } from "../api/useAction";
import { useFetch } from "../api/useFetch";
import type { ExtensionProps } from "../editor/extension";
import { isActive, JobStatus } from "../jobs/JobStatus";
import { ErrorNotice } from "../ui/ErrorNotice";
import "./map.css";
import { MapView } from "./MapView";
import type { MapState } from "./types";

const PAUSE_MS = 400;

/** Has the map computed when the panel first opens, and says when it is out of date. */
export function MapPanel({ editor }: ExtensionProps) {
  const { id, revision } = editor.alignment.value;
  const path = `/alignments/${id}/map/`;
  const { data, error, reload } = useFetch<MapState>(path, { pollWhile: ({ job }) => isActive(job) });
  const action = useAction();

  async function compute(settings: Record<string, number>) {
    await editor.whenSaved();
    await api.post(path, { settings });
    reload();
  }
  const isMissing = data?.can_compute && !data.findings && !data.job;
  useEffect(() => {
    if (isMissing) void action.run(() => compute({}));
  }, [isMissing]);

  const seenRevision = useRef(revision);
  useEffect(() => {
    if (revision === seenRevision.current) return;
    const timer = setTimeout(reload, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [revision]);

  const problem = <ErrorNotice error={error ?? action.error} />;
  const status = data?.job && <JobStatus job={data.job} onChange={reload} />;
  if (!data?.findings) {
    return (
      <div class="panel-empty stack">
        {data && !action.error && (
          <div class="cluster">
            {data.can_compute || data.job
              ? "Computing the map"
              : "There is no map yet. An annotator or owner can make it."}
            {status}
          </div>
        )}
        {problem}
      </div>
    );
  }
  const { findings } = data;
  const stale =
    data.stale ||
    findings.source_count !== editor.sentenceCount("source") ||
    findings.target_count !== editor.sentenceCount("target");
  return (
    <MapView editor={editor} path={path} map={{ ...data, findings, stale }} onCompute={compute}>
      {status}
      {stale && !isActive(data.job) && (
        <div class="notice cluster spread">
          Sentences were edited since this map was made.
          {data.can_compute && (
            <button
              type="button"
              class="button"
              disabled={action.busy}
              onClick={() => action.run(() => compute(data.settings))}
            >
              Update the map
            </button>
          )}
        </div>
      )}
      {problem}
    </MapView>
  );
}
