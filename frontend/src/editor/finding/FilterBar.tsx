import { useLayoutEffect, useRef } from "preact/hooks";
import { commandNamed, perform } from "../commands/table";
import type { EditorProps } from "../editor";
import { count, counted } from "../../ui/format";
import { type Filter, SHAPES, STATES } from "./filter";
import "./finding.css";

const LIMITS = [0.99, 0.95, 0.9, 0.8, 0.7, 0.5];

export function FilterBar({ editor }: EditorProps) {
  const { scope, store, cursor } = editor;
  const filter = scope.filter.value;
  const first = useRef<HTMLSelectElement>(null);
  useLayoutEffect(() => first.current!.focus(), []);

  function change(part: Partial<Filter>) {
    scope.filter.value = { ...filter, ...part };
    const passing = scope.passing.value;
    const row = passing?.find((one) => one >= cursor.row.value) ?? passing?.at(-1);
    cursor.goToLink(store.rows.value[row ?? cursor.row.value]);
  }

  const options = (labels: Record<string, string>) =>
    Object.entries(labels).map(([value, label]) => (
      <option key={value} value={value}>
        {label}
      </option>
    ));
  const total = store.rows.value.length;
  return (
    <div class="filter-bar" role="group" aria-label="Filter">
      <select
        ref={first}
        aria-label="State"
        value={filter.state}
        onChange={(event) => change({ state: event.currentTarget.value as Filter["state"] })}
      >
        {options(STATES)}
      </select>
      <select
        aria-label="Shape"
        value={filter.shape}
        onChange={(event) => change({ shape: event.currentTarget.value as Filter["shape"] })}
      >
        {options(SHAPES)}
      </select>
      <select
        aria-label="Confidence"
        value={filter.below}
        onChange={(event) => change({ below: Number(event.currentTarget.value) })}
      >
        <option value={1}>Any confidence</option>
        {LIMITS.map((limit) => (
          <option key={limit} value={limit}>
            Below {Math.round(limit * 100)}%
          </option>
        ))}
      </select>
      <span class="muted" role="status">
        {count(scope.passing.value?.length ?? total)} of {counted(total, "link")}
      </span>
      <button type="button" class="button quiet" onClick={() => perform(editor, commandNamed("filter"))}>
        Show all
      </button>
    </div>
  );
}
