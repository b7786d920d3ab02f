/**
 * How other features add to the editor: a feature folder default-exports an `EditorExtension` from its
 * `editor-extension.ts`. Import only types from the editor, and only from this file.
 *
 * A link's URL is /alignments/:id?source=KEY or ?target=KEY, with the key of any of its sentences.
 */

import type { ReadonlySignal } from "@preact/signals";
import type { ComponentType } from "preact";
import type { Alignment, Anchor, Link, Sentence, Side, Traits } from "../api/types";
import type { Place } from "./model/links";

export type { Place };

/** A stretch of the bitext: the first and the last sentence key on each side, or null for none there. */
export type Part = Record<Side, readonly [first: number, last: number] | null>;

/** The open editor, whose alignment is `ready`. Links and anchors include the unsaved edits. */
export interface EditorHandle {
  alignment: ReadonlySignal<Alignment>;
  /** In reading order. There may be 100,000, and the array is new after every edit. */
  links: ReadonlySignal<readonly Link[]>;
  anchors: ReadonlySignal<readonly Anchor[]>;
  /** The sentence under the cursor. */
  cursor: ReadonlySignal<Place>;
  cursorLink: ReadonlySignal<Link>;
  /** Counts the links within the parts, if the work is limited to some. */
  progress: ReadonlySignal<{ links: number; confirmed: number }>;

  sentenceCount(side: Side): number;
  /** Counted from 0. */
  positionOf(side: Side, key: number): number;
  keyAt(side: Side, position: number): number | undefined;
  /** Undefined while it loads; a component that asks is drawn again when it has. */
  sentence(side: Side, key: number): Sentence | undefined;

  goTo(side: Side, key: number): void;
  /** Each is one step to undo. Where a rule forbids it, the user is told why and the answer is false. */
  putLinks(links: Link[], kind?: string): boolean;
  setAnchors(added: Anchor[], removed?: Anchor[]): boolean;
  /** Resolves when every edit is stored; rejects, with a message for the user, if the server is away. */
  whenSaved(): Promise<void>;
  /** Fetches `alignment` again, as after a change of the user's rights. */
  reloadAlignment(): Promise<void>;
  /**
   * Dims the links outside these parts, and leaves them out of the progress, the doubts and "confirm
   * everything above". Null lifts the limit. Call it from a header item, which is always mounted.
   */
  limitTo(parts: readonly Part[] | null): void;
  /** Shows a short message over the list. */
  tell(message: string): void;
}

export interface ExtensionProps {
  editor: EditorHandle;
}

export interface EditorPanel {
  id: string;
  label: string;
  /** Timeline is 10, Clock 20, History 50, Comments 60 and Proposals 70. */
  order: number;
  /** Mounted while its tab is open, in a scrolling box of definite height that the user can resize. */
  component: ComponentType<ExtensionProps>;
  shown?: (alignment: Traits) => boolean;
}

export interface EditorExtension {
  panels?: EditorPanel[];
  /** Mounted in the header for as long as the editor is open. Keep each to one short line. */
  headerItems?: { order: number; component: ComponentType<ExtensionProps> }[];
}
