import { count } from "../../ui/format";
import type { Kind, State, Work } from "../types";
import "./common.css";

export const STATE_LABELS: Record<State, string> = {
  unassigned: "No gold yet",
  assigned: "Assigned",
  "in-progress": "In progress",
  submitted: "Submitted",
  adjudicating: "Adjudicating",
  adjudicated: "Adjudicated",
  finished: "Finished",
  withdrawn: "Withdrawn",
};

export const KIND_LABELS: Record<Kind, string> = {
  main: "Working copy",
  annotator: "Annotator",
  gold: "Gold",
  machine: "Method",
  imported: "Imported",
};

export function StateBadge({ state, label }: { state: State | ""; label?: string }) {
  return state ? <span class={`gold-state ${state}`}>{label ?? STATE_LABELS[state]}</span> : null;
}

export function Checked({ work }: { work: Work }) {
  if (!work.ready) return <span class="muted">Being aligned</span>;
  return (
    <span class="gold-checked">
      <progress value={work.confirmed_count} max={work.link_count || 1} aria-label="Links confirmed" />
      <span class="muted">
        {count(work.confirmed_count)} of {count(work.link_count)}
      </span>
    </span>
  );
}

export function WorkLink({ work }: { work: Work }) {
  const name = <bdi>{work.name}</bdi>;
  return work.visible ? <a href={`/alignments/${work.id}`}>{name}</a> : name;
}
