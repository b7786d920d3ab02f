import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { Page } from "../api/types";
import { useFetch } from "../api/useFetch";
import { count, counted } from "../ui/format";
import type { Desk, StagedFile } from "./types";

const LISTED = 1000;

export function useLeftovers({ path, round }: Desk) {
  return useFetch<Page<StagedFile>>(`${path}/files/`, { query: { round, page_size: LISTED } });
}

/** The files that nothing will be made of, and the means to pair them. The first one ticked is the source. */
export function Leftovers({ desk, files, open }: { desk: Desk; files: Page<StagedFile>; open?: boolean }) {
  const [wanted, setTicked] = useState<number[]>([]);
  if (!files.count) return null;
  const ticked = wanted.filter((id) => files.results.some((file) => file.id === id));
  const toggle = (id: number) =>
    setTicked(ticked.includes(id) ? ticked.filter((at) => at !== id) : [...ticked, id]);
  const make = (format: string) =>
    desk.change(() => api.post(`${desk.path}/items/`, { files: ticked, format }).then(() => setTicked([])));
  return (
    <details class="card leftovers" open={open}>
      <summary>
        {counted(files.count, "file")} {files.count === 1 ? "is" : "are"} in no pair, and will not be imported
      </summary>
      <div class="stack">
        <ul>
          {files.results.map(({ id, name, reason, present }) => (
            <li key={id}>
              <label>
                <input
                  type="checkbox"
                  disabled={!present}
                  checked={ticked.includes(id)}
                  onChange={() => toggle(id)}
                />{" "}
                <span dir="auto">{name}</span> <span class={present ? "muted" : "job-error"}>· {reason}</span>
              </label>
            </li>
          ))}
          {files.count > LISTED && <li class="muted">and {count(files.count - LISTED)} more</li>}
        </ul>
        <div class="cluster">
          <button type="button" class="button" disabled={ticked.length !== 2} onClick={() => make("")}>
            Pair the two ticked files
          </button>
          <select
            aria-label="Read the ticked files as an alignment"
            disabled={!ticked.length}
            value=""
            onChange={(event) => make(event.currentTarget.value)}
          >
            <option value="">Read as an alignment…</option>
            {Object.entries(desk.choices.alignment_formats).map(([name, label]) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
          </select>
          <span class="muted">Tick the source, or the alignment file, first.</span>
        </div>
      </div>
    </details>
  );
}
