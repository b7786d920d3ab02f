import { useState } from "preact/hooks";
import { session } from "../shell/session";
import type { Recipe } from "./types";

export function recipeOf(form: FormData): Recipe {
  if (!form.has("method")) return {};
  return { method: String(form.get("method")), embeddings: String(form.get("embeddings") ?? "") };
}

/** How the pairs are to be aligned, as fields of the enclosing form. */
export function RecipeFields({ initial = {} }: { initial?: Recipe }) {
  const [method, setMethod] = useState(initial.method ?? "auto");
  const [embeddings, setEmbeddings] = useState(initial.embeddings ?? "");
  return (
    <>
      <label class="field">
        Method
        <select name="method" value={method} onChange={(event) => setMethod(event.currentTarget.value)}>
          {session.methods.map(({ name, label }) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
      </label>
      {method === "auto" && session.embeddings.length > 0 && (
        <label class="field">
          Sentence embeddings
          <select
            name="embeddings"
            value={embeddings}
            onChange={(event) => setEmbeddings(event.currentTarget.value)}
          >
            <option value="">None</option>
            {session.embeddings.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
      )}
    </>
  );
}
