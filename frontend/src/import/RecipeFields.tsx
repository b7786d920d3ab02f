import { useState } from "preact/hooks";
import { EmbeddingsField } from "../jobs/EmbeddingsField";
import { session } from "../shell/session";
import type { Recipe } from "./types";

export function recipeOf(form: FormData): Recipe {
  if (!form.has("method")) return {};
  return { method: String(form.get("method")), embeddings: String(form.get("embeddings") ?? "") };
}

/** How the pairs are to be aligned, as fields of the enclosing form. */
export function RecipeFields({ initial = {} }: { initial?: Recipe }) {
  const [method, setMethod] = useState(initial.method ?? "auto");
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
      {method === "auto" && <EmbeddingsField initial={initial.embeddings} />}
    </>
  );
}
