import { expect, test } from "vitest";
import type { Alignment, Changes, Edit } from "../../api/types";
import { NO_CHANGE } from "../model/bitext";
import { parseLinks, writeLinks } from "../model/example";
import type { Put } from "../model/operations";
import { Outbox } from "../../saving/outbox";
import { Store } from "./store";

class MemoryStorage extends Map<string, string> {
  isFull = false;
  get length() {
    return this.size;
  }
  key = (at: number) => [...this.keys()][at] ?? null;
  getItem = (name: string) => this.get(name) ?? null;
  removeItem = (name: string) => void this.delete(name);
  setItem(name: string, value: string) {
    if (this.isFull) throw new Error("full");
    this.set(name, value);
  }
}

function openTab(storage: MemoryStorage): Store {
  const alignment = { revision: 1, source: { id: 1 }, target: { id: 2 } } as Alignment;
  const store = new Store(alignment, new Outbox(storage as unknown as Storage, "outbox.1."));
  store.reset({ revision: 1, links: parseLinks("1:1 2:2 3:3"), anchors: [] });
  return store;
}

const put = (links: string): Put => ({ route: "edits", kind: "link", links: parseLinks(links) });

function answer(revision: number, removed: string, added: string, fields: Partial<Edit> = {}): Changes {
  const change = { ...NO_CHANGE, links_removed: parseLinks(removed), links_added: parseLinks(added) };
  return { revision, edits: [{ revision, key: "elsewhere", change, ...fields }] } as Changes;
}

test("a pending edit stays on top of a job's result", () => {
  const store = openTab(new MemoryStorage());
  store.submit(put("2:2!"), null);
  store.receive(answer(2, "2:2 3:3", "2,3:2,3", { by_job: true }));
  expect(writeLinks(store.rows.value)).toBe("1:1 2:2! 3:3");
});

test("an edit that both a poll and its own answer report is applied once, and leaves the storage", () => {
  const storage = new MemoryStorage();
  const store = openTab(storage);
  store.submit(put("1,2:1,2!"), null);
  const { key } = store.outbox.entries.value[0]!;
  store.receive(answer(2, "1:1 2:2", "1,2:1,2!", { key }));
  store.receive(answer(2, "1:1 2:2", "1,2:1,2!", { key }), [key]);
  expect([writeLinks(store.rows.value), storage.size]).toEqual(["1,2:1,2! 3:3", 0]);
});

test("a refused edit is taken off the screen", () => {
  const store = openTab(new MemoryStorage());
  store.submit(put("1,2:1,2!"), null);
  store.submit(put("3:3!"), null);
  store.receive(null, [store.outbox.entries.value[0]!.key]);
  expect(writeLinks(store.rows.value)).toBe("1:1 2:2 3:3!");
});

test("a new tab shows what two earlier ones left unsent, in order", () => {
  const storage = new MemoryStorage();
  const [one, other] = [openTab(storage), openTab(storage)];
  one.submit(put("1,2:1,2!"), null);
  one.submit(put("1:1!"), null);
  other.submit(put("3:3!"), null);
  expect(writeLinks(openTab(storage).rows.value)).toBe("1:1! 2:2 3:3!");
});

test("an edit is not made stale by those that its tab took over, but is by another person's", () => {
  const storage = new MemoryStorage();
  openTab(storage).submit(put("1:1!"), null);
  const store = openTab(storage);
  store.submit(put("1,2:1,2!"), null);
  store.receive(answer(2, "1:1", "1:1!", { key: store.outbox.entries.value[0]!.key }));
  store.receive(answer(3, "2:2", "2:2!"));
  expect(store.outbox.entries.value.map(({ revision }) => revision)).toEqual([2]);
});

test("with the storage full, an edit is still queued, and known to be at risk", () => {
  const store = openTab(Object.assign(new MemoryStorage(), { isFull: true }));
  store.submit(put("1:1!"), null);
  expect([store.outbox.entries.value.length, store.outbox.isDurable]).toEqual([1, false]);
});

function tabWithSavedStep(): Store {
  const store = openTab(new MemoryStorage());
  store.receive(answer(2, "1:1 2:2", "1:1,2! 2:", { step: 2 }));
  store.receive(answer(3, "2: 3:3", "2,3:3", { step: 2, by_job: true }));
  return store;
}

function afterTurning(store: Store, route: "undo" | "redo"): string {
  store.submit({ route }, null);
  return writeLinks(store.rows.value);
}

test("a saved step is undone at once with its job's result, and redone at once after that is saved", () => {
  const store = tabWithSavedStep();
  expect(afterTurning(store, "undo")).toBe("1:1 2:2 3:3");
  const { key } = store.outbox.entries.value[0]!;
  store.receive(answer(4, "1:1,2! 2,3:3", "1:1 2:2 3:3", { key, step: 2, kind: "undo" }), [key]);
  expect(afterTurning(store, "redo")).toBe("1:1,2! 2,3:3");
});

test("an undo waits for the server after someone else's edit", () => {
  const store = tabWithSavedStep();
  store.receive(answer(4, "2,3:3", "2:3! 3:", { step: null }));
  expect(afterTurning(store, "undo")).toBe("1:1,2! 2:3! 3:");
});

test("an undo waits for the server after it refused one, or undid another step than foreseen", () => {
  const refused = tabWithSavedStep();
  afterTurning(refused, "undo");
  refused.drop(refused.outbox.entries.value);
  expect(afterTurning(refused, "undo")).toBe("1:1,2! 2,3:3");

  const passed = tabWithSavedStep();
  passed.receive(answer(4, "1:1,2!", "1:1! :2", { step: 4 }));
  passed.receive(answer(5, "2,3:3", "2: 3:3", { step: 2, kind: "undo" }));
  expect(afterTurning(passed, "undo")).toBe("1:1! 2: :2 3:3");
});

test("an undo names its step: a pending edit by its key, a saved one by its revision", () => {
  const store = openTab(new MemoryStorage());
  store.receive({ revision: 1, edits: [], undo_step: 7, redo_step: 9 } as unknown as Changes);
  store.submit(put("2:2!"), null);
  for (const route of ["undo", "undo", "undo", "redo", "redo"] as const) store.submit({ route }, null);
  const [edit, ...turns] = store.outbox.entries.value;
  expect(turns.map(({ step }) => step)).toEqual([edit!.key, 7, undefined, undefined, 7]);
});

test("what rests on an edit is what touches it, turns it, or rests on those", () => {
  const store = openTab(new MemoryStorage());
  store.submit(put("1:1!"), null);
  store.submit({ route: "undo" }, null);
  store.submit(put("3:3!"), null);
  store.submit(put("1,2:1,2!"), null);
  store.submit(put("2:2!"), null);
  const entries = store.outbox.entries.value;
  expect(store.outbox.restingOn(entries[0]!).map((entry) => entries.indexOf(entry))).toEqual([1, 3, 4]);
});
