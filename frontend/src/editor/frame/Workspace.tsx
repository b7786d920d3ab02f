import { effect } from "@preact/signals";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { AuditBar } from "../auditing/AuditBar";
import { onKeyDown } from "../commands/keyboard";
import type { Editor, EditorProps } from "../editor";
import { FilterBar } from "../finding/FilterBar";
import { keepPlace, linkUrl } from "../finding/position";
import { LinkList } from "../list/LinkList";
import { Overview } from "../overview/Overview";
import { Panels } from "../panels/Panels";
import { reportOutcomes } from "../realign/outcome";
import { prepareRealigning } from "../realign/preparing";
import { Dialogs } from "./Dialogs";
import { ColumnHeads } from "./Documents";
import { Header } from "./Header";
import { Notices } from "./Notices";
import { SampleHint } from "./SampleHint";

const MARKS_MS = 15_000;
// Changing the address is work for the browser, so it waits for a pause or for the focus to leave.
const ADDRESS_MS = 800;
const LEAVING = ["blur", "pagehide", "beforeunload"];

/** Keeps the cursor's place in the address, and for the next visit. Returns how to stop. */
function trackPlace({ cursor, alignment: { id } }: Editor): () => void {
  const keep = () => {
    keepPlace(id, cursor.place.peek());
    if (location.pathname === `/alignments/${id}`)
      history.replaceState(history.state, "", linkUrl(id, cursor.place.peek()));
  };
  for (const event of LEAVING) addEventListener(event, keep);
  const stop = effect(() => {
    void cursor.place.value;
    const timer = setTimeout(keep, ADDRESS_MS);
    return () => clearTimeout(timer);
  });
  return () => {
    stop();
    for (const event of LEAVING) removeEventListener(event, keep);
    keep();
  };
}

export function Workspace({ editor }: EditorProps) {
  useLayoutEffect(() => {
    const listening = new AbortController();
    addEventListener("keydown", (event) => onKeyDown(editor, event), listening);
    addEventListener("pagehide", () => editor.typing.saveOrDrop(), listening);
    return () => listening.abort();
  }, [editor]);
  useEffect(() => trackPlace(editor), [editor]);
  useEffect(() => prepareRealigning(editor), [editor]);
  useEffect(() => editor.auditing.watch(), [editor]);
  useEffect(() => editor.anchorRequests.watch(), [editor]);
  useEffect(() => reportOutcomes(editor), [editor]);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || editor.marks.refresh(), MARKS_MS);
    return () => clearInterval(timer);
  }, [editor]);

  const { source, target } = editor.store.bitext;
  const digits = String(Math.max(source.keys.length, target.keys.length, 100)).length;
  return (
    <div class="editor" style={{ "--digits": digits }}>
      <Header editor={editor} />
      <main>
        <SampleHint editor={editor} />
        <AuditBar editor={editor} />
        {editor.filterShown.value && <FilterBar editor={editor} />}
        <ColumnHeads editor={editor} />
        <div class="editor-body">
          <LinkList editor={editor} />
          <Overview editor={editor} />
          <Notices editor={editor} />
        </div>
      </main>
      <Panels editor={editor} />
      <Dialogs editor={editor} />
    </div>
  );
}
