import { expect, test } from "vitest";
import type { Alignment } from "../../api/types";
import { Cursor } from "../list/cursor";
import { Marks } from "../marks/marks";
import { parseLinks, writeLinks } from "../model/example";
import { Outbox } from "../../saving/outbox";
import { Store } from "../sync/store";
import { Doubts } from "./doubts";
import { Scope } from "./scope";
import { Search } from "./search";

test("with the work limited to parts, progress and doubts leave the other links out", () => {
  const alignment = { source: { id: 1 }, target: { id: 2 } } as Alignment;
  const store = new Store(alignment, new Outbox({ length: 0 } as Storage, ""));
  const confidences = [0.1, 0.75, 0.9, 0.5, 0.2];
  const links = parseLinks("1:1 2:2 3:3! :4 4:5").map((link, at) => ({
    ...link,
    confidence: confidences[at],
  }));
  store.reset({ revision: 1, links, anchors: [] });
  const cursor = new Cursor(store, null);
  const scope = new Scope(store, cursor, new Marks(store, ""), new Search(store));
  const doubts = new Doubts(store, cursor, scope);

  scope.parts.value = [{ source: [2, 3], target: [2, 4] }];
  expect(scope.progress.value).toMatchObject({ links: 3, confirmed: 1, expectedErrors: 0.75 });
  const visited = [1, 2, 3].map(() => (doubts.next(), cursor.link.value));
  expect(writeLinks(visited)).toBe(":4 2:2 :4");
});
