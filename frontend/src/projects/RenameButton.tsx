import { Pencil } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { Named } from "../api/types";
import { NameDialog } from "../ui/NameDialog";

interface Props {
  kind: "project" | "bitext" | "imported alignment" | "gold";
  item: Named;
  onChange: () => void;
}

export function RenameButton({ kind, item, onChange }: Props) {
  const [naming, setNaming] = useState(false);
  const label = `Rename ${kind}`;
  const rename = (name: string) =>
    kind === "project" || kind === "bitext"
      ? api.patch(`/${kind}s/${item.id}/`, { name })
      : api.put(`/alignments/${item.id}/name/`, { name });
  return (
    <>
      <button
        type="button"
        class="button quiet icon"
        aria-label={label}
        title={label}
        onClick={() => setNaming(true)}
      >
        <Pencil />
      </button>
      {naming && (
        <NameDialog
          title={label}
          verb="Rename"
          initial={item.name}
          onSubmit={(name) => rename(name).then(onChange)}
          onClose={() => setNaming(false)}
        />
      )}
    </>
  );
}
