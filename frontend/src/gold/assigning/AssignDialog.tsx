import { useState } from "preact/hooks";
import { api } from "../../api/client";
import { useFetch } from "../../api/useFetch";
import { counted } from "../../ui/format";
import { session } from "../../shell/session";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { ActionDialog } from "../common/ActionDialog";
import { Option, toggled } from "../common/choices";
import type { Worker } from "../types";
import { SampleFields, type SampleRecipe } from "./SampleFields";

const BITEXTS_A_REQUEST = 25;

interface Props {
  project: number;
  bitexts: number[];
  onClose: () => void;
}

export function failureOf(refusals: string[]): Error {
  const more = refusals.length > 3 ? ` And ${refusals.length - 3} more.` : "";
  return new Error(
    `${counted(refusals.length, "bitext")} passed over. ${refusals.slice(0, 3).join(" ")}${more}`,
  );
}

function openCount({ states }: Worker): number {
  return (states.assigned ?? 0) + (states["in-progress"] ?? 0);
}

export function AssignDialog({ project, bitexts, onClose }: Props) {
  const path = `/projects/${project}/assignments/`;
  const { data: workers, error } = useFetch<Worker[]>(path);
  const [annotators, setAnnotators] = useState<number[]>([]);
  const [share, setShare] = useState(0);
  const [start, setStart] = useState("machine");
  const [sample, setSample] = useState<SampleRecipe | null>(null);
  const [freeze, setFreeze] = useState(true);
  const [done, setDone] = useState<number>();
  const each = share && share < annotators.length ? share : null;

  async function assign() {
    const refusals: string[] = [];
    for (let at = 0; at < bitexts.length; at += BITEXTS_A_REQUEST) {
      setDone(at);
      const some = bitexts.slice(at, at + BITEXTS_A_REQUEST);
      const terms = { bitexts: some, annotators, each, start, sample, freeze };
      refusals.push(...(await api.post<{ refusals: string[] }>(path, terms)).refusals);
    }
    setDone(undefined);
    if (refusals.length) throw failureOf(refusals);
  }

  return (
    <ActionDialog
      title={`Assign ${counted(bitexts.length, "bitext")}`}
      verb="Assign"
      disabled={!annotators.length}
      onSubmit={assign}
      onClose={onClose}
    >
      <ErrorNotice error={error} />
      <fieldset>
        <legend>Annotators</legend>
        {workers?.map((worker) => (
          <Option
            key={worker.id}
            checked={annotators.includes(worker.id)}
            hint={`${worker.role === "owner" ? "owner, " : ""}${openCount(worker)} open`}
            onChange={(on) => setAnnotators(toggled(annotators, worker.id, on))}
          >
            <bdi>{worker.name}</bdi>
          </Option>
        ))}
        {workers?.length === 1 && (
          <p class="muted">
            Invite more people under <a href={`/projects/${project}/members`}>Members</a>.
          </p>
        )}
        {annotators.includes(session.user?.id ?? -1) && (
          <p class="notice">Until you submit yours, you will see no other alignment of these bitexts.</p>
        )}
      </fieldset>
      {annotators.length > 1 && bitexts.length > 1 && (
        <label class="field">
          Each bitext goes to
          <select value={each ?? 0} onChange={(event) => setShare(Number(event.currentTarget.value))}>
            {annotators.map((_, number) => (
              <option key={number} value={number}>
                {number ? `${number} of them, whoever has had least` : "all of them"}
              </option>
            ))}
          </select>
        </label>
      )}
      <fieldset>
        <legend>They start from</legend>
        <Option
          group="start"
          checked={start === "machine"}
          hint="The quicker way."
          onChange={() => setStart("machine")}
        >
          The machine’s alignment.
        </Option>
        <Option
          group="start"
          checked={start === "nothing"}
          hint="The gold then favours no method."
          onChange={() => setStart("nothing")}
        >
          Nothing.
        </Option>
      </fieldset>
      <SampleFields
        none="All, or the sample that a bitext already has"
        recipe={sample}
        onChange={setSample}
      />
      <Option
        checked={freeze}
        hint="Everyone shares one text, so one person’s split would reach all."
        onChange={setFreeze}
      >
        Freeze the sentences.
      </Option>
      {!!done && <progress value={done} max={bitexts.length} aria-label="Bitexts assigned" />}
    </ActionDialog>
  );
}
