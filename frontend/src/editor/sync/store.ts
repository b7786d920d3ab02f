import { batch, computed, type Signal, signal } from "@preact/signals";
import type { Alignment, Anchor, Changes, Edit, Link, Side, Snapshot, Traits } from "../../api/types";
import { isTurn, type Outbox, type Pending } from "../../saving/outbox";
import { Bitext } from "../model/bitext";
import { Draft, reachOf } from "../model/draft";
import { type Place, SIDES } from "../model/links";
import type { Operation } from "../model/operations";
import { TextLoader } from "./text-loader";

// The rest of the text must not compete with the first rows.
const FIRST_DRAWING_MS = 300;

/** What the editor shows: the server's state with the pending edits on top. */
export class Store {
  readonly alignment: Signal<Alignment>;
  /** A signal of their own, so that the rows and the menus need not follow each revision. */
  readonly traits: Signal<Traits>;
  readonly rows = signal<readonly Link[]>([]);
  readonly hasLinks = computed(() => this.rows.value.length > 0);
  readonly anchors = signal<readonly Anchor[]>([]);
  /** Rises whenever sentences arrive or change. */
  readonly textVersion = signal(0);
  readonly allTextLoaded = signal(false);
  /** The server's revision that is shown. */
  readonly revision = signal(0);
  /** Called with each batch of the server's edits, and the keys among them that this tab sent. */
  readonly listeners = new Set<(edits: Edit[], own: ReadonlySet<string>) => void>();
  bitext = new Bitext();
  private draft = new Draft(this.bitext);
  private loaders?: Record<Side, TextLoader>;
  private loading = new AbortController();

  constructor(
    alignment: Alignment,
    readonly outbox: Outbox<Operation, Place>,
  ) {
    this.alignment = signal(alignment);
    this.traits = signal(alignment);
  }

  /** The bitext, for a component or a computed value that must follow its sentences. */
  watched(): Bitext {
    void this.textVersion.value;
    return this.bitext;
  }

  /** Starts afresh from all the links. The rest of the text follows what the list asks for first. */
  reset(snapshot: Snapshot): void {
    this.close();
    const { signal: aborted } = (this.loading = new AbortController());
    const bitext = new Bitext(snapshot.links, snapshot.anchors);
    for (const side of SIDES) bitext[side].showMeanwhile(this.bitext[side]);
    this.bitext = bitext;
    this.draft = new Draft(bitext);
    const loader = (side: Side) =>
      new TextLoader(this.alignment.value[side].id, bitext[side], () => this.textVersion.value++, aborted);
    this.loaders = { source: loader("source"), target: loader("target") };
    batch(() => {
      this.revision.value = snapshot.revision;
      // A server that was restored from a backup is at an earlier revision.
      this.alignment.value = { ...this.alignment.value, revision: snapshot.revision };
      this.allTextLoaded.value = false;
      this.rebase([]);
      this.textVersion.value++;
    });
  }

  /** Resolves once these links have their text. The rest follows in the background. */
  async loadText(around: Link[]): Promise<void> {
    const { loaders, loading } = this;
    await this.loadMissing(around);
    const loadRest = async () => {
      for (const side of SIDES) await loaders?.[side].loadAll();
      if (!loading.signal.aborted) this.allTextLoaded.value = true;
    };
    setTimeout(loadRest, FIRST_DRAWING_MS);
  }

  loadMissing(links: readonly Link[]): Promise<unknown> {
    return Promise.all(
      SIDES.map((side) => {
        const missing = links.flatMap((link) => link[side]).find((key) => !this.bitext[side].isLoaded(key));
        return missing === undefined ? null : this.loaders?.[side].loadAround(missing);
      }),
    );
  }

  /** Shows the operation and queues it. Throws a Refusal, and then does neither. */
  submit(operation: Operation, place: Place | null): void {
    const reach = reachOf(this.draft.add(operation));
    const isStep = ["edits", "sentence-edits", "restore"].includes(operation.route);
    batch(() => {
      this.outbox.add(
        operation,
        { ...this.alignment.value, revision: this.revision.value },
        { place, reach, isStep },
      );
      this.publish(operation.route !== "edits" && operation.route !== "marks");
    });
  }

  /** Takes in an answer. `settled` names pending edits that it ends, beside those that it lists. */
  receive(changes: Changes | null, settled: readonly string[] = []): void {
    const edits = changes?.edits.filter((edit) => edit.revision > this.revision.value) ?? [];
    const own = new Set(this.outbox.entries.value.map((entry) => entry.key));
    batch(() => {
      if (changes && changes.revision >= this.alignment.value.revision) this.takeState(changes);
      if (!edits.length && !settled.length) return;
      this.outbox.noteSeen(edits);
      const hadText = this.draft.changesText;
      this.outbox.remove(new Set([...settled, ...edits.map((edit) => edit.key)]));
      this.rebase(edits, hadText);
      this.revision.value = edits.at(-1)?.revision ?? this.revision.value;
      if (edits.length) for (const listener of this.listeners) listener(edits, own);
    });
  }

  drop(entries: readonly Pending[]): void {
    // The server passes over a step that it cannot turn.
    if (entries.some(({ operation }) => isTurn(operation))) this.draft.saved.forget();
    this.receive(
      null,
      entries.map(({ key }) => key),
    );
  }

  takeAlignment(alignment: Alignment): void {
    batch(() => (this.traits.value = this.alignment.value = alignment));
  }

  close(): void {
    this.loading.abort();
  }

  private takeState(changes: Changes): void {
    const next = { ...this.alignment.value, ...changes, edits: undefined, reload: undefined };
    if (JSON.stringify(next) !== JSON.stringify(this.alignment.value)) this.alignment.value = next;
  }

  private rebase(edits: readonly Edit[], textChanged = false): void {
    const takeEdits = () => {
      for (const edit of edits) {
        this.bitext.apply(edit.change);
        this.draft.saved.follow(edit);
      }
    };
    this.draft.rebase(
      takeEdits,
      this.outbox.entries.value.map((entry) => entry.operation),
    );
    this.publish(textChanged || this.draft.changesText || edits.some((edit) => edit.change.sentences.length));
  }

  private publish(textChanged: boolean): void {
    this.rows.value = this.bitext.table.rows;
    this.anchors.value = this.bitext.table.anchors;
    if (textChanged) this.textVersion.value++;
  }
}
