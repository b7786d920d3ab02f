import { computed, signal } from "@preact/signals";
import type { EditorCore } from "../core";
import { type Place, placeId, Refusal } from "../model/links";
import { replaceText, splitSentence } from "../model/sentence-edits";
import type { Asides } from "./asides";

/** The sentence being retyped. Its draft lives here, since a job's result may redraw its row. */
export class Typing {
  readonly place = signal<Place | null>(null);
  readonly id = computed(() => (this.place.value ? placeId(this.place.value) : ""));
  draft = "";
  caret = 0;
  private startedFrom = "";

  constructor(
    private readonly editor: EditorCore,
    private readonly asides: Asides,
  ) {}

  start(place: Place): void {
    const text = this.editor.store.bitext[place.side];
    if (!text.isLoaded(place.key)) throw new Refusal("This sentence is still loading.");
    this.draft = this.startedFrom = text.get(place.key)!.text;
    this.caret = this.draft.length;
    this.place.value = place;
  }

  cancel(): void {
    this.place.value = null;
  }

  save(): void {
    const place = this.place.value;
    if (place && this.draft !== this.startedFrom) {
      this.checkUnchanged(place);
      this.editor.submit({ ...replaceText(this.editor.store.bitext, place, this.draft), realign: false });
    }
    this.cancel();
  }

  /** For leaving the page, where a refusal has no reader. */
  saveOrDrop(): void {
    this.editor.attempt(() => this.save());
  }

  splitAt(caret: number): void {
    const place = this.place.value!;
    const { store, cursor } = this.editor;
    this.checkUnchanged(place);
    const parts: [string, string] = [this.draft.slice(0, caret), this.draft.slice(caret)];
    const edit = splitSentence(store.bitext, place, parts, this.asides.keys(place.side));
    this.editor.correct(edit);
    cursor.put({ side: place.side, key: edit.new_key! });
    this.cancel();
  }

  private checkUnchanged(place: Place): void {
    const now = this.editor.store.bitext.sentence(place)!.text;
    if (now === this.startedFrom) return;
    this.startedFrom = now;
    throw new Refusal(
      `While you typed, someone changed this sentence to “${now}”. Save again to replace that.`,
    );
  }
}
