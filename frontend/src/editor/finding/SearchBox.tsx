import { ChevronDown, ChevronUp } from "lucide-preact";
import type { Side } from "../../api/types";
import { CommandButton } from "../commands/CommandButton";
import { commandNamed, perform } from "../commands/table";
import type { EditorProps } from "../editor";
import { count } from "../../ui/format";
import { focusList } from "../list/focus";
import "./finding.css";

export function SearchBox({ editor }: EditorProps) {
  const { search, cursor, scope, store } = editor;
  const { source, target } = search.found.value;

  function onInput(query: string) {
    search.query.value = query;
    if (search.placeIn(cursor.link.value)) return;
    const link = scope.seek(1, (one) => search.placeIn(one) !== undefined);
    if (link) cursor.goTo(search.placeIn(link)!);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.isComposing) return;
    if (event.key === "Enter")
      perform(editor, commandNamed(event.shiftKey ? "previous-match" : "next-match"));
    if (event.key !== "Escape") return;
    event.preventDefault();
    focusList();
  }

  return (
    <div class="search-box" role="search">
      <input
        id="editor-search"
        type="search"
        dir="auto"
        placeholder="Search  /"
        aria-label="Search"
        value={search.query.value}
        onInput={(event) => onInput(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      {search.query.value && (
        <div class="search-details">
          <select
            aria-label="Side to search"
            value={search.side.value}
            onChange={(event) => (search.side.value = event.currentTarget.value as Side | "both")}
          >
            <option value="both">Both sides</option>
            <option value="source">Source</option>
            <option value="target">Target</option>
          </select>
          <span class="muted" role="status">
            {count(source.size + target.size)} found{!store.allTextLoaded.value && " so far"}
          </span>
          <CommandButton editor={editor} name="previous-match" icon={ChevronUp} />
          <CommandButton editor={editor} name="next-match" icon={ChevronDown} />
        </div>
      )}
    </div>
  );
}
