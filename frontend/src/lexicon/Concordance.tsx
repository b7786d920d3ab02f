import { Check } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Query } from "../api/client";
import type { Project } from "../api/types";
import { ErrorNotice } from "../ui/ErrorNotice";
import { languageName } from "../ui/languages";
import type { Languages, Line, LineSide, Words } from "./types";
import { useLines } from "./useLines";
import { counted } from "./wording";

interface Props {
  project: Project;
  search: string;
  /** The project's languages. */
  codes: string[];
  /** Shows the links that hold both its words, in place of the search. */
  entry?: Words & Languages;
  onDropEntry: () => void;
}

export function Concordance({ project, search, codes, entry, onDropEntry }: Props) {
  const [language, setLanguage] = useState("");
  const query = entry
    ? {
        search: entry.source,
        language: entry.source_language,
        translation: entry.target,
        other_language: entry.target_language,
      }
    : { search, language };
  return (
    <section class="stack lexicon-concordance" aria-labelledby="lexicon-sentences">
      <div class="cluster spread">
        <h2 id="lexicon-sentences">
          Sentences
          {entry && (
            <>
              {" with "}
              <bdi>{entry.source}</bdi> – <bdi>{entry.target}</bdi>
            </>
          )}
        </h2>
        {entry ? (
          <button type="button" class="button" onClick={onDropEntry}>
            {search ? "Any translation" : "Close"}
          </button>
        ) : (
          <select
            aria-label="Language searched"
            value={language}
            onChange={(event) => setLanguage(event.currentTarget.value)}
          >
            <option value="">In any language</option>
            {codes.map((code) => (
              <option key={code} value={code}>
                In {languageName(code)}
              </option>
            ))}
          </select>
        )}
      </div>
      {/[\p{L}\p{N}]/u.test(query.search) ? (
        <Lines key={JSON.stringify(query)} path={`/projects/${project.id}/concordance/`} query={query} />
      ) : (
        <p class="muted">
          Look up a word to search all bitexts, or choose an entry. A <code>*</code> at either end stands for
          the rest of a word.
        </p>
      )}
    </section>
  );
}

function Lines({ path, query }: { path: string; query: Query }) {
  const { lines, error, searching, more } = useLines(path, query);
  const outcome = lines.length
    ? `${more ? "The first " : ""}${counted(lines.length, "link")}`
    : "No sentence holds it.";
  return (
    <>
      {lines.length > 0 && (
        <ul class="lexicon-lines" tabIndex={0} aria-label="Aligned sentences">
          {lines.map((line, at) => (
            <LineItem key={at} line={line} />
          ))}
        </ul>
      )}
      <ErrorNotice error={error} />
      <div class="cluster">
        {more && (lines.length > 0 || error) && (
          <button type="button" class="button" onClick={more}>
            {error ? "Try again" : "Show more"}
          </button>
        )}
        <span class="muted" role="status">
          {searching ? "Searching…" : !error && outcome}
        </span>
      </div>
    </>
  );
}

function LineItem({ line }: { line: Line }) {
  const side = line.source.keys.length ? "source" : "target";
  return (
    <li>
      <Text side={line.source} />
      <Text side={line.target} />
      <span class="lexicon-origin">
        <a dir="auto" href={`/alignments/${line.alignment}?${side}=${line[side].keys[0]}`}>
          {line.bitext.name}
        </a>
        {line.confirmed && (
          <>
            <Check aria-hidden /> confirmed
          </>
        )}
      </span>
    </li>
  );
}

function Text({ side }: { side: LineSide }) {
  if (!side.keys.length) return <p class="muted">No counterpart</p>;
  return (
    <p dir="auto" lang={side.language === "und" ? undefined : side.language}>
      {side.parts.map((part, at) => (at % 2 ? <mark key={at}>{part}</mark> : part))}
    </p>
  );
}
