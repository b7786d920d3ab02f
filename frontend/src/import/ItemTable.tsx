import { ArrowLeftRight, Check, X } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { Page } from "../api/types";
import { useFetch } from "../api/useFetch";
import { counted } from "../ui/format";
import { isActive, JobStatus } from "../jobs/JobStatus";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import { languageName } from "../ui/languages";
import { Pager } from "../ui/Pager";
import { ItemPreview, swap } from "./ItemPreview";
import { Notes } from "./Notes";
import { isBusy, total } from "./summary";
import type { Desk, Item, StagedFile, Status } from "./types";

function FileCell({ desk, file }: { desk: Desk; file: StagedFile }) {
  const language = desk.batch.state === "draft" && (file.options.language ?? file.language);
  return (
    <td>
      <span dir="auto">{file.name}</span> {language && <span class="muted">{languageName(language)}</span>}
    </td>
  );
}

function FileCells({ desk, item }: { desk: Desk; item: Item }) {
  const [main, ...others] = item.files;
  if (!item.format) return item.files.map((file) => <FileCell key={file.id} desk={desk} file={file} />);
  return (
    <td colSpan={2}>
      <span dir="auto">{main!.name}</span>{" "}
      <span class="muted">
        {desk.choices.alignment_formats[item.format]}
        {others.length > 0 &&
          `, with ${others.map(({ name }) => name.split("/").slice(-2).join("/")).join(" and ")}`}
        {item.swapped && ", sides swapped"}
      </span>
    </td>
  );
}

function Outcome({ desk, item }: { desk: Desk; item: Item }) {
  if (item.status === "done") {
    return (
      <span class="done">
        <Check aria-hidden="true" /> Done
      </span>
    );
  }
  if (item.job && !isActive(item.job))
    return <JobStatus job={item.job} onChange={() => desk.change(async () => {})} />;
  if (item.status === "failed") return <span class="job-error">{item.error}</span>;
  return (
    <span class="muted">
      {{ proposed: "Not started", waiting: "Waiting", aligning: "Aligning" }[item.status]}
    </span>
  );
}

function Row({ desk, item, onOpen }: { desk: Desk; item: Item; onOpen: () => void }) {
  const isStarted = desk.batch.state === "started";
  const isOpen = !item.alignment && (item.status === "proposed" || item.status === "failed");
  const name = item.name || item.files[0]!.name.split("/").at(-1)!;
  const remove = () => desk.change(() => api.delete(`${desk.path}/items/${item.id}/`));
  return (
    <tr>
      <th scope="row" dir="auto">
        {item.alignment ? <a href={`/alignments/${item.alignment}`}>{name}</a> : name}
      </th>
      <FileCells desk={desk} item={item} />
      {isStarted && (
        <td class="outcome">
          <Outcome desk={desk} item={item} />
        </td>
      )}
      <td class="row-actions">
        {(isOpen || item.notes.length > 0) && (
          <button type="button" class={item.error ? "button" : "button quiet"} onClick={onOpen}>
            {item.error ? "Correct" : isOpen ? "Preview" : counted(item.notes.length, "note")}
            <span class="visually-hidden"> {name}</span>
          </button>
        )}
        {isOpen && !isStarted && (
          <button
            type="button"
            class="button quiet icon"
            title="Swap source and target"
            aria-label={`Swap the sides of ${name}`}
            onClick={() => swap(desk, item)}
          >
            <ArrowLeftRight />
          </button>
        )}
        {isOpen && (
          <button
            type="button"
            class="button quiet icon"
            title="Take out, to pair its files otherwise"
            aria-label={`Take out ${name}`}
            onClick={remove}
          >
            <X />
          </button>
        )}
      </td>
    </tr>
  );
}

function ItemDialog({ desk, item, onClose }: { desk: Desk; item: Item; onClose: () => void }) {
  const { batch, path, change } = desk;
  const retry = () => change(() => api.post(`${path}/start/`, { items: [item.id] }).then(onClose));
  const rename = (name: string) => change(() => api.patch(`${path}/items/${item.id}/`, { name }));
  return (
    <Dialog title={item.name || "Preview"} wide={!item.alignment} onClose={onClose}>
      {item.alignment ? (
        <Notes notes={item.notes} />
      ) : (
        <>
          <ItemPreview desk={desk} item={item} />
          <ErrorNotice error={desk.error} />
          <div class="start-bar">
            <label class="field name">
              Name
              <input
                maxLength={200}
                defaultValue={item.name}
                onChange={(event) => rename(event.currentTarget.value)}
              />
            </label>
            <button
              type="button"
              class="button primary actions"
              onClick={batch.state === "started" ? retry : onClose}
            >
              {batch.state === "started" ? "Try again" : "Done"}
            </button>
          </div>
        </>
      )}
    </Dialog>
  );
}

export function ItemTable({ desk, status }: { desk: Desk; status?: Status }) {
  const { batch, path, round } = desk;
  const [wantedPage, setPage] = useState(1);
  const [opened, setOpened] = useState<number>();
  const shown = status ? batch.counts[status] : total(batch);
  const page = Math.max(1, Math.min(wantedPage, Math.ceil(shown / 50)));
  // The counts change with every step of a running import, which loads the rows again.
  const query = { page, status, round, counts: isBusy(batch) && Object.values(batch.counts).join() };
  const { data, error } = useFetch<Page<Item>>(`${path}/items/`, { query });
  const open = data?.results.find(({ id }) => id === opened);
  return (
    <>
      <ErrorNotice error={error} />
      <table class="table item-table">
        <thead>
          <tr>
            <th>Bitext</th>
            <th>Source</th>
            <th>Target</th>
            {batch.state === "started" && <th>Progress</th>}
            <th>
              <span class="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {data?.results.map((item) => (
            <Row key={item.id} desk={desk} item={item} onOpen={() => setOpened(item.id)} />
          ))}
        </tbody>
      </table>
      {data && <Pager of={data} page={page} onChange={setPage} />}
      {open && <ItemDialog desk={desk} item={open} onClose={() => setOpened(undefined)} />}
    </>
  );
}
