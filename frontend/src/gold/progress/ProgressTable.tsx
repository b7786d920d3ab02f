import { Fragment } from "preact";
import { session } from "../../shell/session";
import { Scroller } from "../common/figures";
import { Checked, STATE_LABELS, StateBadge, WorkLink } from "../common/states";
import type { BitextProgress, State, Work } from "../types";

interface Props {
  rows: BitextProgress[];
  chosen: BitextProgress[];
  onChoose: (chosen: BitextProgress[]) => void;
}

/** One person adjudicates nothing. */
export function bitextStateLabel(state: State): string {
  if (session.team) return state === "unassigned" ? "Unassigned" : STATE_LABELS[state];
  return state === "adjudicated" ? "Has gold" : STATE_LABELS[state];
}

function shownWork({ alignments }: BitextProgress): Work[] {
  const beyondMain = alignments.filter(({ kind }) => kind !== "main");
  return beyondMain.length ? beyondMain : alignments;
}

export function ProgressTable({ rows, chosen, onChoose }: Props) {
  const ids = new Set(chosen.map(({ id }) => id));
  const box = (label: string, these: BitextProgress[]) => (
    <input
      type="checkbox"
      aria-label={label}
      checked={these.every(({ id }) => ids.has(id))}
      onChange={({ currentTarget: { checked } }) =>
        onChoose([
          ...chosen.filter((one) => !these.some(({ id }) => id === one.id)),
          ...(checked ? these : []),
        ])
      }
    />
  );
  return (
    <Scroller label="Bitexts">
      <table class="table listing progress-table">
        <thead>
          <tr>
            <td>{box("Select this page", rows)}</td>
            <th>Bitext</th>
            <th>State</th>
            <th>Links confirmed</th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.id}>
              <td>{box(`Select ${row.name}`, [row])}</td>
              <th scope="row">
                <a href={`/bitexts/${row.id}`} dir="auto">
                  {row.name}
                </a>
                <div class="gold-detail">
                  {[row.sample, row.frozen && "Frozen"].filter(Boolean).join(" · ")}
                </div>
              </th>
              <td>
                <StateBadge state={row.state} label={bitextStateLabel(row.state)} />
              </td>
              <td>
                <div class="progress-work">
                  {shownWork(row).map((work) => (
                    <Fragment key={work.id}>
                      <WorkLink work={work} />
                      <Checked work={work} />
                      <span class="gold-detail">{work.state && STATE_LABELS[work.state]}</span>
                    </Fragment>
                  ))}
                </div>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
