import { useState } from "preact/hooks";
import { api } from "../../api/client";
import { ActionDialog } from "../common/ActionDialog";
import { SampleFields, type SampleRecipe } from "./SampleFields";

export function SampleDialog({ bitext, onClose }: { bitext: number; onClose: () => void }) {
  const [recipe, setRecipe] = useState<SampleRecipe | null>(null);
  const path = `/bitexts/${bitext}/parts/`;
  return (
    <ActionDialog
      title="Sample"
      verb="Apply"
      onSubmit={() => (recipe ? api.put(path, recipe) : api.delete(path))}
      onClose={onClose}
    >
      <p class="muted">Progress, agreement, scores and releases then cover these sentences alone.</p>
      <SampleFields none="All" recipe={recipe} onChange={setRecipe} />
    </ActionDialog>
  );
}
