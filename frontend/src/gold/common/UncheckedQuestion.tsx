import { api } from "../../api/client";
import { count, counted } from "../../ui/format";
import type { GoldPreview } from "../types";
import { ActionDialog } from "./ActionDialog";

export function previewGold(bitext: number, sources: number[] = []): Promise<GoldPreview> {
  return api.get<GoldPreview>(`/bitexts/${bitext}/gold/`, { sources });
}

interface Props {
  previews: GoldPreview[];
  onSubmit: () => Promise<unknown>;
  onClose: () => void;
}

/** Asked before making golds that would hold links which nobody has checked. */
export function UncheckedQuestion({ previews, onSubmit, onClose }: Props) {
  const total = (name: keyof GoldPreview) => previews.reduce((sum, preview) => sum + preview[name], 0);
  return (
    <ActionDialog
      title="Make gold with unchecked links?"
      verb="Make it anyway"
      onSubmit={onSubmit}
      onClose={onClose}
    >
      <p class="notice">
        Nobody has checked {count(total("unchecked"))} of the {counted(total("links"), "link")}.
        {total("undecided") > 0 && " The annotators have them alike, so you will not be asked about them."}
      </p>
      <p>
        They stay marked as unchecked, and every list, export and release gives their number. In the editor
        you can confirm them, or audit them to state how many can be wrong.
      </p>
    </ActionDialog>
  );
}
