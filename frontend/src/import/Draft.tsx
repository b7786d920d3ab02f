import { ArrowLeftRight, CornerDownLeft } from "lucide-preact";
import { useLocation } from "preact-iso";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { api } from "../api/client";
import type { Page } from "../api/types";
import { useFetch } from "../api/useFetch";
import { count, counted } from "../ui/format";
import { ErrorNotice } from "../ui/ErrorNotice";
import { languageName } from "../ui/languages";
import { DocumentCard } from "./DocumentCard";
import { FileDrop } from "./FileDrop";
import { ItemPreview } from "./ItemPreview";
import { ItemTable } from "./ItemTable";
import { Leftovers, useLeftovers } from "./Leftovers";
import { RecipeFields, recipeOf } from "./RecipeFields";
import { total } from "./summary";
import type { Desk, Item } from "./types";

export function DiscardButton({ desk: { batch, path, change } }: { desk: Desk }) {
  const { route } = useLocation();
  const leave = () => route(batch.project ? `/projects/${batch.project.id}` : "/", true);
  return (
    <button
      type="button"
      class="button quiet"
      onClick={() => change(() => api.delete(`${path}/`).then(leave))}
    >
      Discard
    </button>
  );
}

/** Its button has the focus, so that Enter imports. */
function StartBar({ desk, items }: { desk: Desk; items: Item[] }) {
  const { batch, path, change } = desk;
  const [busy, setBusy] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => button.current?.focus({ preventScroll: true }), [batch.version]);
  const lone = total(batch) === 1 ? items[0] : undefined;
  const hasPairs = items.some((item) => !item.format);
  const verb = items.every((item) => !item.format) ? "Align" : "Import";

  async function start(event: SubmitEvent) {
    event.preventDefault();
    if (busy) return;
    const form = new FormData(event.currentTarget as HTMLFormElement);
    const name = String(form.get("name") ?? "").trim();
    setBusy(true);
    const isStarted = await change(async () => {
      if (lone && name !== lone.name) await api.patch(`${path}/items/${lone.id}/`, { name });
      await api.post(`${path}/start/`, recipeOf(form));
    });
    setBusy(isStarted);
  }

  return (
    <form class="start-bar" onSubmit={start}>
      {lone && (
        <label class="field name">
          Name
          <input
            key={lone.id}
            name="name"
            maxLength={200}
            defaultValue={lone.name}
            placeholder="As in the file"
          />
        </label>
      )}
      {hasPairs && <RecipeFields />}
      <div class="cluster actions">
        <DiscardButton desk={desk} />
        <button ref={button} class="button primary" aria-disabled={busy}>
          {busy ? "Importing…" : lone ? verb : `${verb} all ${count(total(batch))}`}
          <CornerDownLeft aria-hidden="true" />
        </button>
      </div>
    </form>
  );
}

function Pairing({ desk }: { desk: Desk }) {
  const { batch, path, change } = desk;
  return (
    <section class="stack">
      <div class="cluster spread">
        <h2>{counted(total(batch), "bitext")} found</h2>
        <div class="cluster">
          {batch.languages.length > 2 && (
            <select
              aria-label="Source language"
              value={batch.source_language}
              onChange={({ currentTarget: { value } }) =>
                change(() => api.patch(`${path}/`, { source_language: value }))
              }
            >
              <option value="" disabled>
                Choose the source language
              </option>
              {batch.languages.map((code) => (
                <option key={code} value={code}>
                  {languageName(code)} as the source
                </option>
              ))}
            </select>
          )}
          <button type="button" class="button" onClick={() => change(() => api.post(`${path}/swap/`))}>
            <ArrowLeftRight /> Swap all
          </button>
        </div>
      </div>
      <ItemTable desk={desk} />
    </section>
  );
}

export function Draft({ desk }: { desk: Desk }) {
  const { batch, path, round, change } = desk;
  const items = useFetch<Page<Item>>(`${path}/items/`, { query: { round } });
  const leftovers = useLeftovers(desk);
  if (!items.data || !leftovers.data) return <ErrorNotice error={items.error ?? leftovers.error} />;
  const found = items.data.results;
  const alone = !found.length && leftovers.data.count === 1 ? leftovers.data.results[0]! : undefined;
  const drop = (title: string) => (
    <FileDrop title={title} into={{ batch: batch.id }} onSent={() => change(async () => {})} />
  );
  return (
    <>
      {found.length > 0 && <StartBar desk={desk} items={found} />}
      <ErrorNotice error={desk.error} />
      {!alone && <Leftovers desk={desk} files={leftovers.data} open={!found.length} />}
      {found.length === 1 && <ItemPreview desk={desk} item={found[0]!} removable />}
      {found.length > 1 && <Pairing desk={desk} />}
      {alone ? (
        <div class="sides">
          <DocumentCard key={alone.id} desk={desk} file={alone} side="Source" removable />
          {drop(alone.present ? "Now drop its translation here, or choose it" : "Drop other files here")}
        </div>
      ) : (
        <div class={found.length ? "slim" : ""}>{drop("Drop more files here, or choose them")}</div>
      )}
      {!found.length && (
        <div>
          <DiscardButton desk={desk} />
        </div>
      )}
    </>
  );
}
