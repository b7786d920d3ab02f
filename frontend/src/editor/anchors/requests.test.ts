import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { api } from "../../api/client";
import type { Alignment, Job } from "../../api/types";
import { Outbox } from "../../saving/outbox";
import type { EditorCore } from "../core";
import { Cursor } from "../list/cursor";
import { parseLinks } from "../model/example";
import { Store } from "../sync/store";
import { AnchorRequests } from "./requests";

const RUNNING = [{ state: "running" }] as Job[];
const request = { sentence: 2, others: [3], source: [1, 3], target: [1, 3] };

beforeEach(() => {
  vi.useFakeTimers();
  vi.spyOn(api, "get").mockResolvedValue({ request });
});
afterEach(() => vi.restoreAllMocks());

function open(fields: Partial<Alignment> = {}) {
  const alignment = { can_edit: true, jobs: [], source: {}, target: {}, ...fields } as Alignment;
  const storage = { length: 0, getItem: () => null, setItem() {} } as unknown as Storage;
  const store = new Store(alignment, new Outbox(storage, "outbox."));
  store.reset({ revision: 1, links: parseLinks("1:1 2:2 3:3"), anchors: [] });
  const requests = new AnchorRequests({
    store,
    cursor: new Cursor(store, null),
    get alignment() {
      return store.alignment.value;
    },
  } as EditorCore);
  requests.watch();
  return { store, requests, asked: () => requests.shown.value?.place.key };
}

test.each([{ can_edit: false }, { unaided: true }, { audit: 1 }, { jobs: RUNNING }])(
  "nothing is asked with %o",
  async (fields) => {
    open(fields);
    await vi.runAllTimersAsync();
    expect(api.get).not.toHaveBeenCalled();
  },
);

test("nothing is asked while an edit waits", async () => {
  open().store.submit({ route: "edits", kind: "link", links: parseLinks("1:1!") }, null);
  await vi.runAllTimersAsync();
  expect(api.get).not.toHaveBeenCalled();
});

test("a job hides the request, and its end brings a new one", async () => {
  const { store, asked } = open();
  await vi.runAllTimersAsync();
  expect(asked()).toBe(2);
  store.takeAlignment({ ...store.alignment.value, jobs: RUNNING });
  expect(asked()).toBeUndefined();
  vi.mocked(api.get).mockResolvedValue({ request: { ...request, sentence: 1 } });
  store.takeAlignment({ ...store.alignment.value, jobs: [] });
  expect(asked()).toBeUndefined();
  await vi.runAllTimersAsync();
  expect(asked()).toBe(1);
});

test("after the last sentence comes the first again", async () => {
  const { requests, asked } = open();
  await vi.runAllTimersAsync();
  expect([1, 2, 3].map(() => (requests.askAnother(), asked()))).toEqual([3, 2, 3]);
});
