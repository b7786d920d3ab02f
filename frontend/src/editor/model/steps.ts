import type { Change, Edit } from "../../api/types";

interface Step {
  id: number;
  changes: readonly Change[];
}

/**
 * The user's saved steps that this tab can turn by itself: `done` ends in the next to undo and `undone`
 * in the next to redo, each as it was last applied. Each fits the bitext exactly when its turn comes,
 * since all are forgotten when anything else changes it.
 */
export class SavedSteps {
  done: Step[] = [];
  undone: Step[] = [];

  follow({ step: id, revision, kind, change }: Edit): void {
    if (!id) {
      if (Object.values(change).some((part) => part?.length)) this.forget();
    } else if (id !== revision && (kind === "undo" || kind === "redo")) {
      const [from, to] = kind === "undo" ? [this.done, this.undone] : [this.undone, this.done];
      if (from.pop()?.id === id) to.push({ id, changes: [change] });
      else this.forget();
    } else if (id === revision) {
      this.undone = [];
      this.done.push({ id, changes: [change] });
    } else {
      // A job's result stays clear of the later steps, but not of those that wait to be redone.
      const step = this.done.find((one) => one.id === id);
      this.undone = [];
      if (step) step.changes = [...step.changes, change];
      else this.forget();
    }
  }

  forget(): void {
    this.done = [];
    this.undone = [];
  }
}
