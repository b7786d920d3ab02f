import { useRoute } from "preact-iso";
import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import { isActive, JobStatus } from "../../jobs/JobStatus";
import { SaveNotices } from "../../saving/SaveNotices";
import { Page, useTitle } from "../../shell/Page";
import { session } from "../../shell/session";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { CaptionFields } from "./CaptionFields";
import { CaptionList } from "./CaptionList";
import { handleKey } from "./commands";
import { Desk } from "./desk";
import { Dialogs } from "./Dialogs";
import { TrackStore } from "./store";
import { Header, Toolbar } from "./Toolbar";
import { WaveformView } from "./WaveformView";
import "./timing.css";

function Workspace({ store }: { store: TrackStore }) {
  const desk = useMemo(() => new Desk(store), [store]);
  useTitle(desk.track.name);
  useLayoutEffect(() => {
    const abort = new AbortController();
    document.addEventListener("keydown", (event) => handleKey(desk, event), { signal: abort.signal });
    addEventListener("pagehide", () => desk.commitTyping(), { signal: abort.signal });
    return () => {
      abort.abort();
      desk.commitTyping();
    };
  }, [desk]);
  return (
    <div class="timing">
      <Header desk={desk} />
      <main>
        <Toolbar desk={desk} />
        <WaveformView desk={desk} />
        <CaptionFields desk={desk} />
        <CaptionList desk={desk} />
        <ErrorNotice error={desk.problem.value} />
        <div class="floating-notices" aria-live="polite">
          <SaveNotices queue={store.queue} onShow={(position) => desk.select(position)} />
        </div>
        {desk.track.notes.length > 0 && (
          <details class="timing-notes">
            <summary>Notes on the files ({desk.track.notes.length})</summary>
            {desk.track.notes.map((note) => (
              <p key={note}>{note}</p>
            ))}
          </details>
        )}
      </main>
      <Dialogs desk={desk} />
    </div>
  );
}

export function TrackPage() {
  const id = Number(useRoute().params.id);
  const store = useMemo(() => new TrackStore(id, `anchorline.captions.${session.user?.id}.${id}`), [id]);
  useEffect(() => () => store.close(), [store]);
  const track = store.stored.value?.track;
  if (track?.ready) return <Workspace key={id} store={store} />;
  return (
    <Page title={track?.name}>
      <ErrorNotice error={store.queue.trouble.value?.message} />
      {track && (
        <>
          <h1 dir="auto">{track.name}</h1>
          <section class="card stack">
            {track.job && <JobStatus job={track.job} onChange={() => void store.poll()} />}
            <p class="muted">
              {isActive(track.job) && "An hour of sound takes a few minutes. This goes on if you leave. "}
              <a href={`/projects/${track.project.id}/captions`}>All captions of the project</a>
            </p>
          </section>
        </>
      )}
    </Page>
  );
}
