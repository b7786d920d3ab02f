import { useId, useState } from "preact/hooks";
import type { Session } from "../api/types";
import { useFetch } from "../api/useFetch";
import { session } from "../shell/session";
import "./embeddings-field.css";

const MINILM = "minilm";

/** The model that a job is to align with, as the field `embeddings` of the enclosing form. */
export function EmbeddingsField({ initial = "" }: { initial?: string }) {
  // A job may have downloaded the model since the page was loaded.
  const { embeddings, minilm } = useFetch<Session>("/session/").data ?? session;
  const others = embeddings.filter((name) => name !== MINILM);
  const [chosen, setChosen] = useState(["", MINILM, ...others].includes(initial) ? initial : "");
  const isReady = embeddings.includes(MINILM);
  const hint = useId();
  const isExplained = chosen === MINILM && !isReady;
  const size = `${minilm.megabytes} MB`;
  return (
    <>
      <label class="field">
        Sentence embeddings
        <select
          name="embeddings"
          value={chosen}
          aria-describedby={isExplained ? hint : undefined}
          onChange={(event) => setChosen(event.currentTarget.value)}
        >
          <option value="">None</option>
          <option value={MINILM}>{isReady ? "MiniLM" : `MiniLM (download ${size})`}</option>
          {others.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      {isExplained && (
        <p id={hint} class="embeddings-hint muted" role="status">
          {minilm.can_run ? (
            `MiniLM compares meanings in about 50 languages. It is downloaded once (${size}), as the first step of aligning.`
          ) : (
            <>
              MiniLM needs more packages. Run <code>.venv/bin/pip install ".[minilm]"</code> in Anchorline's
              folder on the server, and then start Anchorline again.
            </>
          )}
        </p>
      )}
    </>
  );
}
