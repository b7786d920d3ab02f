import { ArrowLeftRight } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import type { Project } from "../api/types";
import { useFetch } from "../api/useFetch";
import { isActive } from "../jobs/JobStatus";
import { ErrorNotice } from "../ui/ErrorNotice";
import { useAddressValue } from "./address";
import { Concordance } from "./Concordance";
import { Entries } from "./Entries";
import { ExportDialog, ImportDialog } from "./FileDialogs";
import { LearnDialog } from "./LearnDialog";
import { LearningReports } from "./LearningReports";
import "./lexicon.css";
import type { Dictionary, Imported, Languages, Lexicon, Words } from "./types";
import { counted, pairKey, pairName } from "./wording";

const PAUSE_MS = 250;

export function LexiconTab({ project }: { project: Project }) {
  const path = `/projects/${project.id}/lexicon`;
  const { data, error, reload } = useFetch<Lexicon>(`${path}/`, {
    pollWhile: ({ learnings }) => isActive(learnings[0]),
  });
  const [from, setFrom] = useAddressValue("from");
  const [to, setTo] = useAddressValue("to");
  const [dialog, setDialog] = useState<"learn" | "import" | "export">();
  const [imported, setImported] = useState<Imported>();
  if (!data) return <ErrorNotice error={error} />;

  const asked = { source_language: from, target_language: to };
  const chosen = data.dictionaries.find((each) => pairKey(each) === pairKey(asked));
  const dictionary: Dictionary | undefined = chosen ?? data.dictionaries[0];
  const languages = chosen ? asked : dictionary && languagesOf(dictionary);
  const choose = ({ source_language, target_language }: Languages) => {
    setFrom(source_language);
    setTo(target_language);
  };
  const [learning] = data.learnings;
  const close = () => setDialog(undefined);
  const isOwner = project.role === "owner";
  const inUse = dictionary
    ? dictionary.entries.learned + dictionary.entries.imported + dictionary.entries.kept
    : 0;

  return (
    <div class="stack">
      <div class="cluster spread">
        {dictionary && languages ? (
          <div class="cluster">
            <PairChoice dictionaries={data.dictionaries} languages={languages} onChange={choose} />
            <span class="muted">
              {counted(inUse, "entry", "entries")} · {counted(dictionary.bitexts, "bitext")}
            </span>
          </div>
        ) : (
          <p class="muted">There is no dictionary yet. Add bitexts to learn one from, or import one.</p>
        )}
        <div class="cluster">
          {isOwner && (
            <button
              type="button"
              class="button primary"
              disabled={!dictionary?.bitexts || isActive(learning)}
              onClick={() => setDialog("learn")}
            >
              Learn…
            </button>
          )}
          {isOwner && (
            <button type="button" class="button" onClick={() => setDialog("import")}>
              Import…
            </button>
          )}
          <button type="button" class="button" disabled={!inUse} onClick={() => setDialog("export")}>
            Export…
          </button>
        </div>
      </div>
      <ErrorNotice error={error} />
      {imported && (
        <p role="status">
          Imported {counted(imported.added, "new entry", "new entries")}
          {imported.known > 0 && `; ${imported.known.toLocaleString("en")} known already`}
          {imported.rejected > 0 &&
            `; ${imported.rejected.toLocaleString("en")} rejected earlier and left out`}
          .
        </p>
      )}
      {languages && <LearningReports learnings={data.learnings} languages={languages} onChange={reload} />}
      {dictionary && languages && (
        <Lookup
          project={project}
          dictionaries={data.dictionaries}
          dictionary={dictionary}
          languages={languages}
          version={JSON.stringify([dictionary.entries, learning?.id, learning?.state, imported])}
          onChange={reload}
        />
      )}
      {dialog === "learn" && languages && (
        <LearnDialog
          path={path}
          languages={languages}
          offersAll={data.dictionaries.filter(({ bitexts }) => bitexts).length > 1}
          onStarted={reload}
          onClose={close}
        />
      )}
      {dialog === "export" && languages && <ExportDialog path={path} languages={languages} onClose={close} />}
      {dialog === "import" && (
        <ImportDialog
          path={path}
          languages={languages}
          onImported={(outcome) => {
            setImported(outcome);
            choose(outcome);
            reload();
          }}
          onClose={close}
        />
      )}
    </div>
  );
}

function languagesOf({ source_language, target_language }: Dictionary): Languages {
  return { source_language, target_language };
}

interface PairProps {
  dictionaries: Dictionary[];
  languages: Languages;
}

function PairChoice({
  dictionaries,
  languages,
  onChange,
}: PairProps & { onChange: (to: Languages) => void }) {
  const { source_language, target_language } = languages;
  return (
    <>
      <select
        aria-label="Languages"
        value={pairKey(languages)}
        onChange={(event) => onChange(dictionaries[event.currentTarget.selectedIndex]!)}
      >
        {dictionaries.map((each) => (
          <option key={pairKey(each)} value={pairKey(each)}>
            {pairName(pairKey(each) === pairKey(languages) ? languages : each)}
          </option>
        ))}
      </select>
      <button
        type="button"
        class="button quiet icon"
        aria-label="Swap the languages"
        title="Swap the languages"
        disabled={source_language === target_language}
        onClick={() => onChange({ source_language: target_language, target_language: source_language })}
      >
        <ArrowLeftRight />
      </button>
    </>
  );
}

interface LookupProps extends PairProps {
  project: Project;
  dictionary: Dictionary;
  /** Differs whenever the entries may. */
  version: string;
  onChange: () => void;
}

/** One search, answered by the dictionary and by the texts. */
function Lookup({ project, dictionaries, dictionary, languages, version, onChange }: LookupProps) {
  const [search, setSearch] = useAddressValue("search");
  const [typed, setTyped] = useState(search);
  const [selected, setSelected] = useState<{ within: string; words: Words }>();
  useEffect(() => {
    const timer = setTimeout(() => setSearch(typed.trim()), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  const within = JSON.stringify([languages, search]);
  const words = selected?.within === within ? selected.words : undefined;
  const select = (chosen?: Words) => setSelected(chosen && { within, words: chosen });
  const codes = new Set(dictionaries.flatMap((each) => [each.source_language, each.target_language]));
  return (
    <>
      <input
        type="search"
        dir="auto"
        aria-label="Look up a word or phrase"
        placeholder="Look up a word or phrase"
        maxLength={200}
        value={typed}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
      <div class="lexicon-columns">
        <Entries
          project={project}
          counts={dictionary.entries}
          languages={languages}
          search={search}
          version={version}
          selected={words}
          onSelect={select}
          onChange={onChange}
        />
        <Concordance
          project={project}
          search={search}
          codes={[...codes]}
          entry={words && { ...words, ...languages }}
          onDropEntry={() => select()}
        />
      </div>
    </>
  );
}
