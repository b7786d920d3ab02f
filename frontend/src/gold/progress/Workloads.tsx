import { useFetch } from "../../api/useFetch";
import { count } from "../../ui/format";
import { Scroller } from "../common/figures";
import { STATE_LABELS } from "../common/states";
import type { State, Worker } from "../types";

const STATES: State[] = ["assigned", "in-progress", "submitted", "adjudicated"];

export function Workloads({ project }: { project: number }) {
  const { data } = useFetch<Worker[]>(`/projects/${project}/assignments/`);
  const busy = data?.filter(({ states }) => Object.keys(states).length);
  if (!busy?.length) return null;
  return (
    <Scroller label="Assignments by annotator">
      <table class="table listing">
        <thead>
          <tr>
            <th>Annotator</th>
            {STATES.map((state) => (
              <th key={state} class="number">
                {STATE_LABELS[state]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {busy.map(({ id, name, states }) => (
            <tr key={id}>
              <th scope="row">
                <bdi>{name}</bdi>
              </th>
              {STATES.map((state) => (
                <td key={state} class="number">
                  {count(states[state] ?? 0)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
