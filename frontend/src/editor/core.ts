import { batch, signal } from "@preact/signals";
import type { Alignment, Edit, Link, Snapshot } from "../api/types";
import { Outbox } from "../saving/outbox";
import { session } from "../shell/session";
import { Auditing } from "./auditing/auditing";
import { Explainer } from "./explanation/explainer";
import { Doubts } from "./finding/doubts";
import { Scope } from "./finding/scope";
import { Search } from "./finding/search";
import { Cursor } from "./list/cursor";
import { Highlights } from "./list/highlights";
import { Marks } from "./marks/marks";
import { type Place, Refusal } from "./model/links";
import type { Operation, Put, SentenceEdit } from "./model/operations";
import { preferences } from "./preferences";
import { Connection } from "./sync/connection";
import { Store } from "./sync/store";

export type DialogName = "keys" | "go-to" | "realign" | "reset" | "export" | "comment" | "notes" | "audit";

export interface Message {
  text: string;
  refused?: boolean;
  undoable?: boolean;
}

const MESSAGE_MS = 6000;
const ROWS_LOADED_FIRST = 30;

/** One open alignment: its state, and the ways to change it. */
export class EditorCore {
  readonly store: Store;
  readonly connection: Connection;
  readonly cursor: Cursor;
  readonly scope: Scope;
  readonly search: Search;
  readonly doubts: Doubts;
  readonly auditing: Auditing;
  readonly highlights: Highlights;
  readonly marks: Marks;
  readonly explainer: Explainer;
  readonly message = signal<Message | null>(null);
  readonly dialog = signal<DialogName | null>(null);
  readonly filterShown = signal(false);
  private messageTimer: number | undefined;
  /** Whether the cursor goes to the place of the next edit that comes back. */
  private followsUndo = false;

  constructor(alignment: Alignment, start: Place | null) {
    const outbox = new Outbox<Operation, Place>(
      localStorage,
      `anchorline.outbox.${session.user?.id}.${alignment.id}.`,
    );
    this.store = new Store(alignment, outbox);
    this.marks = new Marks(this.store, session.user!.username);
    this.connection = new Connection(this.store, this.marks, (snapshot) => void this.show(snapshot));
    this.cursor = new Cursor(this.store, start);
    this.search = new Search(this.store);
    this.scope = new Scope(this.store, this.cursor, this.marks, this.search);
    this.doubts = new Doubts(this.store, this.cursor, this.scope);
    this.auditing = new Auditing(this.store, this.cursor);
    this.highlights = new Highlights(this.store);
    this.explainer = new Explainer(this.store, this.cursor);
    this.store.listeners.add((edits, own) => this.followUndo(edits, own));
  }

  get alignment(): Alignment {
    return this.store.alignment.value;
  }

  get traits() {
    return this.store.traits.value;
  }

  get isTimed(): boolean {
    return this.traits.source.timed && this.traits.target.timed;
  }

  /** Resolves once the text around the cursor has come. */
  async show(snapshot: Snapshot): Promise<void> {
    batch(() => {
      this.store.reset(snapshot);
      this.cursor.startAtTop();
    });
    if (!this.store.rows.value.length) return;
    const from = Math.max(0, this.cursor.row.value - ROWS_LOADED_FIRST);
    await this.store.loadText(this.store.rows.value.slice(from, from + 2 * ROWS_LOADED_FIRST));
  }

  close(): void {
    this.connection.close();
    this.store.close();
  }

  /** Runs an action. If the rules refuse it, the user is told why. */
  attempt(action: () => void): boolean {
    try {
      batch(action);
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.tell(error.message, { refused: true });
      return false;
    }
  }

  submit(operation: Operation): void {
    if (!this.alignment.can_edit) throw new Refusal("You may read this alignment, but not change it.");
    this.store.submit(operation, this.cursor.place.value);
    this.followsUndo = operation.route === "undo" || operation.route === "redo";
  }

  /** Submits an edit that changes what is linked, so that its neighbourhood may need realigning. */
  correct(operation: Put | SentenceEdit): void {
    this.submit({ ...operation, realign: preferences.realignNearby.value });
    this.cursor.clearSelection();
    this.cursor.reveal();
  }

  /** The selection's links, or else the cursor's. */
  chosenLinks(): Link[] {
    return [...new Set(this.cursor.chosen().map((place) => this.store.bitext.table.holder(place)!))];
  }

  tell(text: string, kind: Omit<Message, "text"> = {}): void {
    this.message.value = { text, ...kind };
    clearTimeout(this.messageTimer);
    this.messageTimer = window.setTimeout(() => (this.message.value = null), MESSAGE_MS);
  }

  private followUndo(edits: Edit[], own: ReadonlySet<string>): void {
    const edit = edits.findLast(({ key, kind }) => own.has(key) && (kind === "undo" || kind === "redo"));
    if (!this.followsUndo || !edit) return;
    this.tell(edit.summary);
    if (edit.place) this.cursor.goTo(edit.place);
  }
}
