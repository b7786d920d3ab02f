import { computed, signal } from "@preact/signals";
import { api, type Query } from "../../api/client";
import type { AnchorProposal } from "../../api/types";
import type { EditorCore } from "../core";
import { counted } from "../../ui/format";
import { Refusal } from "../model/links";
import { preferences } from "../preferences";
import { addAnchor } from "./anchoring";

export const PROPOSALS_PANEL = "proposals";

/** Anchors that the server proposes, to accept or reject one by one. */
export class Proposals {
  /** Null until the user has asked. */
  readonly list = signal<readonly AnchorProposal[] | null>(null);
  private readonly index = signal(0);
  readonly current = computed(() =>
    preferences.panel.value === PROPOSALS_PANEL ? this.list.value?.[this.index.value] : undefined,
  );

  constructor(private readonly editor: EditorCore) {}

  async fetch(settings: Query): Promise<void> {
    await this.editor.connection.queue.whenSaved();
    const path = `/alignments/${this.editor.alignment.id}/anchor-proposals/`;
    this.list.value = await api.get<AnchorProposal[]>(path, settings);
    this.visit(0);
  }

  visit(index: number): void {
    this.index.value = Math.max(0, Math.min(index, (this.list.value?.length ?? 0) - 1));
    const key = this.current.value?.anchor[0];
    if (key !== undefined) this.editor.cursor.goTo({ side: "source", key });
  }

  decide(accept: boolean, proposal = this.current.value): void {
    if (!proposal) throw new Refusal("No anchor is proposed. Ask for some in the Proposals panel.");
    if (accept) addAnchor(this.editor, proposal.anchor);
    const index = this.list.value!.indexOf(proposal);
    this.list.value = this.list.value!.toSpliced(index, 1);
    this.visit(index);
  }

  acceptAll(): void {
    const anchors = (this.list.value ?? []).map(({ anchor }) => anchor);
    this.editor.submit({ route: "edits", kind: "anchor", anchors_added: anchors });
    this.editor.tell(`${counted(anchors.length, "anchor")} set.`, { undoable: true });
    this.list.value = null;
  }

  get position(): number {
    return this.index.value;
  }
}
