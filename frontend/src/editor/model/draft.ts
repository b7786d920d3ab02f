import type { Change } from "../../api/types";
import type { Span } from "../../saving/outbox";
import { type Bitext, inverse } from "./bitext";
import { anchorKey, Refusal, SIDES } from "./links";
import { changeOf, type Operation } from "./operations";
import { SavedSteps } from "./steps";

/** On each side, from the first sentence that the changes touch to the last. */
export function reachOf(changes: readonly Change[]): Span[] {
  return SIDES.flatMap((side): Span[] => {
    const keys = changes.flatMap((change) => [
      ...[...change.links_removed, ...change.links_added].flatMap((link) => link[side]),
      ...[...change.anchors_removed, ...change.anchors_added].map((anchor) => anchorKey(anchor, side)),
      ...change.sentences.filter((one) => one.side === side).map((one) => one.key),
    ]);
    return keys.length
      ? [[side, keys.reduce((a, b) => Math.min(a, b)), keys.reduce((a, b) => Math.max(a, b))]]
      : [];
  });
}

/** Shows unsaved operations on top of the server's state, and takes them off again. */
export class Draft {
  private applied: Change[] = [];
  private done: (readonly Change[])[] = [];
  private undone: (readonly Change[])[] = [];
  readonly saved = new SavedSteps();

  constructor(private readonly bitext: Bitext) {}

  get changesText(): boolean {
    return this.applied.some((change) => change.sentences.length > 0);
  }

  /** Throws a Refusal, and then changes nothing. What only the server can work out shows once it has. */
  add(operation: Operation): Change[] {
    const before = this.applied.length;
    if (operation.route === "edits" || operation.route === "sentence-edits") {
      const change = changeOf(this.bitext, operation);
      this.show(change);
      this.done.push([change]);
      this.undone = [];
    } else if (operation.route === "undo" || operation.route === "redo") {
      const [from, to] = operation.route === "undo" ? [this.done, this.undone] : [this.undone, this.done];
      const turned = (from.pop() ?? []).map(inverse).reverse();
      to.push(turned);
      for (const change of turned) this.show(change);
    } else if (operation.route === "restore") {
      this.done = [];
      this.undone = [];
    }
    return this.applied.slice(before);
  }

  /** Lets `update` change the server's state underneath, then shows the operations that still fit. */
  rebase(update: () => void, operations: readonly Operation[]): void {
    for (const change of this.applied.reverse()) this.bitext.apply(inverse(change));
    this.applied = [];
    update();
    this.done = this.saved.done.map((step) => step.changes);
    this.undone = this.saved.undone.map((step) => step.changes);
    for (const operation of operations) {
      try {
        this.add(operation);
      } catch (error) {
        // It is sent all the same, and the server's refusal is told to the user.
        if (!(error instanceof Refusal)) throw error;
      }
    }
  }

  private show(change: Change): void {
    this.bitext.apply(change);
    this.applied.push(change);
  }
}
