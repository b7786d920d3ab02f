import { computed, effect, type Signal, signal } from "@preact/signals";
import { api } from "../../api/client";
import type { AnchorRequest, KeyRange } from "../../api/types";
import { isActive } from "../../jobs/JobStatus";
import type { EditorCore } from "../core";
import { type Place, Refusal } from "../model/links";
import { recall, remember } from "../preferences";

// The server is asked only in a pause, so that no edit waits behind the question.
const REST_MS = 500;

/** Where the aligner is lost, and the sentence whose translation it asks for. */
export class AnchorRequests {
  /** Undefined until the server has answered. */
  private readonly request = signal<AnchorRequest | null | undefined>(undefined);
  private readonly passedOver = signal<readonly number[]>([]);
  private readonly dismissed: Signal<readonly KeyRange[]>;
  private readonly memory: string;

  private readonly mayAsk = computed(() => {
    const { can_edit, unaided, audit, jobs } = this.editor.alignment;
    return can_edit && !unaided && !audit && !jobs.some(isActive);
  });

  /** The sentences that may be asked about, the best first. There are none once one of them is anchored. */
  readonly choices = computed(() => {
    const { store } = this.editor;
    const request = this.mayAsk.value && this.request.value;
    const keys = request ? [request.sentence, ...request.others] : [];
    if (store.anchors.value.some(([key]) => keys.includes(key))) return [];
    return keys.filter((key) => store.watched().source.has(key));
  });

  private readonly asked = computed((): Place | null => {
    const choices = this.choices.value;
    const key = choices.find((one) => !this.passedOver.value.includes(one)) ?? choices[0];
    return key === undefined ? null : { side: "source", key };
  });

  readonly shown = computed(() => {
    const place = this.asked.value;
    if (!place || this.dismissed.value.some(([first, last]) => first <= place.key && place.key <= last))
      return null;
    return { place, passage: this.request.value!.source };
  });

  /** The asked sentence is armed, and the user is looking for its translation. */
  readonly isAnswering = computed(() => {
    const armed = this.editor.cursor.armed.value;
    return armed?.side === "source" && armed.key === this.shown.value?.place.key;
  });

  constructor(private readonly editor: EditorCore) {
    this.memory = `dismissed-passages.${editor.alignment.id}`;
    this.dismissed = signal(recall<KeyRange[]>(this.memory, []));
  }

  /** Follows the alignment's revisions. Returns how to stop. */
  watch(): () => void {
    const { store } = this.editor;
    const path = `/alignments/${store.traits.peek().id}/anchor-request/`;
    return effect(() => {
      void store.revision.value;
      if (!this.mayAsk.value) this.request.value = undefined;
      if (!this.mayAsk.value || store.outbox.entries.value.length) return;
      const outdated = new AbortController();
      const ask = () =>
        api.get<{ request: AnchorRequest | null }>(path, {}, outdated.signal).then(
          ({ request }) => (this.request.value = request),
          () => undefined, // It is only advice, and the next revision asks again.
        );
      const timer = setTimeout(ask, REST_MS);
      return () => {
        clearTimeout(timer);
        outdated.abort();
      };
    });
  }

  /** Goes to the asked sentence and arms it, as a click on it does. */
  answer(): void {
    const { cursor } = this.editor;
    const place = this.asked.value;
    if (!place && this.request.value === null) return this.editor.tell("The aligner asks for no anchor.");
    if (!place) throw new Refusal("The aligner is still at work. Try again in a moment.");
    this.keepDismissed([]);
    cursor.clearSelection();
    cursor.goTo(place);
    cursor.armed.value = place;
  }

  /** After the last sentence comes the first again. */
  askAnother(): void {
    const wasAnswering = this.isAnswering.value;
    const passed = [...this.passedOver.value, this.asked.value!.key];
    this.passedOver.value = this.choices.value.every((key) => passed.includes(key)) ? [] : passed;
    if (wasAnswering) this.answer();
  }

  /** The notice comes back for another passage. */
  dismiss(): void {
    if (this.isAnswering.value) this.editor.cursor.armed.value = null;
    this.keepDismissed([...this.dismissed.value, this.request.value!.source]);
  }

  private keepDismissed(passages: readonly KeyRange[]): void {
    remember(this.memory, (this.dismissed.value = passages));
  }
}
