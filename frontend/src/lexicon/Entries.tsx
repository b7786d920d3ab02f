import { Ban, Check, Pencil, Undo2 } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { api, apiUrl, request } from "../api/client";
import type { Page, Project } from "../api/types";
import { useAction } from "../api/useAction";
import { useFetch } from "../api/useFetch";
import { ConfirmButton } from "../shell/ConfirmButton";
import { ErrorNotice } from "../ui/ErrorNotice";
import { languageName } from "../ui/languages";
import { Pager } from "../ui/Pager";
import { EntryDialog } from "./EntryDialog";
import type { Entry, EntryState, Languages, Words } from "./types";
import { counted, pairName } from "./wording";

const STATES: Record<EntryState, string> = {
  learned: "Learned",
  imported: "Imported",
  kept: "Kept",
  rejected: "Rejected",
};
const PAGE_SIZE = 50;

interface Props {
  project: Project;
  counts: Record<EntryState, number>;
  languages: Languages;
  search: string;
  version: string;
  selected?: Words;
  onSelect: (words?: Words) => void;
  onChange: () => void;
}

export function Entries({
  project,
  counts,
  languages,
  search,
  version,
  selected,
  onSelect,
  onChange,
}: Props) {
  const path = `/projects/${project.id}/lexicon/entries/`;
  const [state, setState] = useState<EntryState | "">("");
  const [editing, setEditing] = useState<Entry | "new">();
  const listing = JSON.stringify([languages, search, state]);
  const [paging, setPaging] = useState({ listing, page: 1 });
  const listed = state ? counts[state] : Object.values(counts).reduce((sum, count) => sum + count);
  const page = Math.min(paging.listing === listing ? paging.page : 1, Math.ceil(listed / PAGE_SIZE) || 1);
  const { data, error, reload } = useFetch<Page<Entry>>(path, {
    query: { ...languages, search, state, page },
  });
  const shownVersion = useRef(version);
  useEffect(() => {
    if (shownVersion.current !== version) reload();
    shownVersion.current = version;
  }, [version]);
  const action = useAction();
  const canEdit = project.role !== "viewer";

  function changed() {
    reload();
    onChange();
  }
  const put = (fields: object) => api.put(path, { ...languages, ...fields }).then(changed);

  function actions(entry: Entry) {
    const decide = (to: EntryState) => () =>
      action.run(() => put({ source: entry.source, target: entry.target, state: to }));
    const button = (verb: string, icon: ComponentChildren, onClick: () => void) => (
      <button
        type="button"
        class="button quiet icon"
        title={verb}
        aria-label={`${verb} ${entry.source} – ${entry.target}`}
        onClick={onClick}
      >
        {icon}
      </button>
    );
    return (
      <>
        {entry.state === "learned" && button("Keep", <Check />, decide("kept"))}
        {button("Correct", <Pencil />, () => setEditing(entry))}
        {entry.state === "rejected"
          ? button("Restore", <Undo2 />, decide("kept"))
          : button("Reject", <Ban />, decide("rejected"))}
      </>
    );
  }

  return (
    <section class="stack" aria-labelledby="lexicon-entries">
      <div class="cluster spread">
        <h2 id="lexicon-entries">Dictionary</h2>
        <div class="cluster">
          <select
            aria-label="Entries shown"
            value={state}
            onChange={(event) => setState(event.currentTarget.value as EntryState)}
          >
            <option value="">All entries</option>
            {Object.entries(STATES).map(([name, label]) => (
              <option key={name} value={name}>
                {label} ({counts[name as EntryState].toLocaleString("en")})
              </option>
            ))}
          </select>
          {project.role === "owner" && (state === "learned" || state === "imported") && counts[state] > 0 && (
            <ConfirmButton
              verb="Remove all"
              title={`Remove ${counted(counts[state], `${state} entry`, `${state} entries`)}?`}
              onConfirm={() => request("DELETE", apiUrl(path, { ...languages, state })).then(changed)}
            >
              This removes every {state} entry of {pairName(languages)}, whatever the search shows. Those that
              people kept or rejected stay.
            </ConfirmButton>
          )}
          {canEdit && (
            <button type="button" class="button" onClick={() => setEditing("new")}>
              Add entry…
            </button>
          )}
        </div>
      </div>
      <ErrorNotice error={error ?? action.error} />
      {data?.count === 0 && (
        <p class="muted">
          {search || state
            ? "No entry matches."
            : "No entries yet. Learn them from the bitexts, or import a file."}
        </p>
      )}
      {!!data?.count && (
        <table class="table lexicon-entries">
          <thead>
            <tr>
              <th>{languageName(languages.source_language)}</th>
              <th>{languageName(languages.target_language)}</th>
              <th class="number">Count</th>
              <th>State</th>
              {canEdit && (
                <th>
                  <span class="visually-hidden">Actions</span>
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {data.results.map((entry) => {
              const { source, target } = entry;
              const isSelected = selected?.source === source && selected.target === target;
              const word = (text: string, tabIndex: number) => (
                <td>
                  <button
                    type="button"
                    class="lexicon-word"
                    dir="auto"
                    tabIndex={tabIndex}
                    aria-pressed={isSelected}
                    title="Show the sentences that hold both words"
                    onClick={() => onSelect(isSelected ? undefined : { source, target })}
                  >
                    {text}
                  </button>
                </td>
              );
              return (
                <tr key={`${source}\t${target}`} data-state={entry.state}>
                  {word(source, 0)}
                  {word(target, -1)}
                  <td class="number">{entry.seen ? entry.seen.toLocaleString("en") : "–"}</td>
                  <td class="lexicon-state">{STATES[entry.state]}</td>
                  {canEdit && <td class="lexicon-actions">{actions(entry)}</td>}
                </tr>
              );
            })}
          </tbody>
        </table>
      )}
      {data && <Pager of={data} page={page} onChange={(to) => setPaging({ listing, page: to })} />}
      {editing && (
        <EntryDialog
          languages={languages}
          corrected={editing === "new" ? undefined : editing}
          suggested={search}
          onSave={put}
          onClose={() => setEditing(undefined)}
        />
      )}
    </section>
  );
}
