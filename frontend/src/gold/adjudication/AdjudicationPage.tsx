import { useLocation } from "preact-iso";
import { useEffect, useMemo } from "preact/hooks";
import { count } from "../../ui/format";
import { Page } from "../../shell/Page";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { Crumbs } from "../common/Crumbs";
import { StateBadge } from "../common/states";
import type { Adjudication } from "../types";
import { Desk } from "./desk";
import { KeyButton } from "./keys";
import { StretchDesk } from "./StretchDesk";
import "./adjudication.css";

export function AdjudicationPage({ id }: { id: string }) {
  const desk = useMemo(() => new Desk(`/bitexts/${Number(id)}/adjudication/`), [id]);
  const state = desk.state.value;
  useEffect(() => {
    const hold = (event: Event) => desk.state.peek() && desk.waiting.peek() && event.preventDefault();
    addEventListener("beforeunload", hold);
    return () => removeEventListener("beforeunload", hold);
  }, [desk]);
  return (
    <Page title={state && `Adjudicate ${state.bitext.name}`}>
      {state ? (
        <Adjudicating desk={desk} state={state} />
      ) : (
        desk.error.value && (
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
          {state.can_edit && (
            <span class="muted" role="status">
              {desk.offline.value ? "Offline; trying again" : desk.waiting.value ? "Saving" : "Saved"}
            </span>
          )}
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
      <ErrorNotice error={desk.error.value} />
      {total ? (
        <StretchDesk desk={desk} state={state} onFinish={canFinish ? finish : undefined} />
      ) : (
        <p>The alignments do not differ.</p>
      )}
    </div>
  );
}
