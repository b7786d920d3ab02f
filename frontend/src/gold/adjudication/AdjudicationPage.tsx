import { useLocation } from "preact-iso";
import { useEffect, useMemo } from "preact/hooks";
import { count, counted } from "../../ui/format";
import { useFetch } from "../../api/useFetch";
import { SaveNotices } from "../../saving/SaveNotices";
import { SaveState } from "../../saving/SaveState";
import { Page } from "../../shell/Page";
import { session } from "../../shell/session";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { Crumbs } from "../common/Crumbs";
import { StateBadge } from "../common/states";
import type { Adjudication } from "../types";
import { Desk } from "./desk";
import { KeyButton } from "./keys";
import { StretchDesk } from "./StretchDesk";
import "./adjudication.css";

export function AdjudicationPage({ id }: { id: string }) {
  const path = `/bitexts/${Number(id)}/adjudication/`;
  const { data, error } = useFetch<Adjudication>(path);
  const desk = useMemo(
    () => data && new Desk(path, data, `anchorline.decisions.${session.user?.id}`),
    [data],
  );
  useEffect(() => () => desk?.queue.close(), [desk]);
  return (
    <Page title={data && `Adjudicate ${data.bitext.name}`}>
      {desk ? (
        <Adjudicating desk={desk} state={desk.state.value!} />
      ) : (
        error && (
          <>
            <h1>There is no adjudication to show</h1>
            <p>
              It has not begun, or it is closed to you. See{" "}
              <a href={`/bitexts/${Number(id)}`}>the bitext’s page</a>.
            </p>
          </>
        )
      )}
    </Page>
  );
}

function Adjudicating({ desk, state }: { desk: Desk; state: Adjudication }) {
  const { route } = useLocation();
  const hub = `/bitexts/${state.bitext.id}`;
  const total = state.stretches.length;
  const decided = state.stretches.filter((stretch) => stretch.decided).length;
  const canFinish = state.can_edit && !state.finished && !state.outdated && decided === total;
  const finish = () => desk.finish(() => route(hub));
  return (
    <div class="stack adjudication">
      <div class="cluster spread">
        <div>
          <Crumbs project={state.project} bitext={state.bitext} />
          <h1>Adjudication</h1>
        </div>
        <div class="cluster adjudication-progress">
          <span class="gold-checked">
            <progress value={decided} max={total || 1} aria-label="Stretches decided" />
            {count(decided)} of {count(total)} decided
          </span>
          <SaveState announced queue={desk.queue} canEdit={state.can_edit} />
          {state.finished && decided === total ? (
            <StateBadge state="finished" />
          ) : (
            state.can_edit && (
              <KeyButton shortcut="Enter" primary={canFinish} disabled={!canFinish} onClick={finish}>
                Finish
              </KeyButton>
            )
          )}
        </div>
      </div>
      {state.outdated && (
        <p class="notice">
          The work behind this gold has changed. Update the gold on <a href={hub}>the bitext’s page</a>; your
          decisions stay.
        </p>
      )}
      {state.unchecked > 0 && (
        <p class="notice">
          Nobody has checked {counted(state.unchecked, "link")} that the sources have alike. They stay marked
          as unchecked. You can confirm or audit them in <a href={`/alignments/${state.id}`}>the editor</a>.
        </p>
      )}
      <ErrorNotice error={desk.error.value} />
      <div class="floating-notices" aria-live="polite">
        <SaveNotices queue={desk.queue} onShow={(at) => desk.goTo(at)} />
      </div>
      {total ? (
        <StretchDesk desk={desk} state={state} onFinish={canFinish ? finish : undefined} />
      ) : (
        <p>The alignments do not differ.</p>
      )}
    </div>
  );
}
