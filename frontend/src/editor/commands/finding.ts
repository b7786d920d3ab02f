import type { Editor } from "../editor";
import { NO_FILTER } from "../finding/filter";
import { linkUrl } from "../finding/position";
import { focusList } from "../list/focus";
import { Refusal } from "../model/links";
import type { CommandGroup } from "./command";
import { nextDoubt } from "./links";

function focusSearch(): void {
  document.querySelector<HTMLInputElement>("#editor-search")?.select();
}

function goToMatch({ search, scope, cursor }: Editor, direction: -1 | 1): void {
  if (!search.query.value.trim()) return focusSearch();
  const link = scope.seek(direction, (one) => search.placeIn(one) !== undefined);
  if (!link) throw new Refusal(`“${search.query.value}” was not found.`);
  cursor.goTo(search.placeIn(link)!);
}

function toggleFilter({ filterShown, scope, cursor }: Editor): void {
  filterShown.value = !filterShown.value;
  if (filterShown.value) return;
  scope.filter.value = NO_FILTER;
  cursor.reveal();
  focusList();
}

function toggleBookmark({ marks, cursor }: Editor): void {
  const standing = marks.on(cursor.link.value).find((mark) => mark.kind === "bookmark");
  if (standing) marks.remove(standing);
  else marks.add("bookmark", cursor.place.value);
}

function goToMark({ scope, marks, cursor }: Editor): void {
  const link = scope.seek(1, (one) => marks.on(one).length > 0);
  if (!link) throw new Refusal("There is no bookmark or comment yet.");
  cursor.goToLink(link);
}

function copyUrl(editor: Editor): void {
  const url = location.origin + linkUrl(editor.alignment.id, editor.cursor.place.value);
  // Without HTTPS there is no clipboard.
  (navigator.clipboard?.writeText(url) ?? Promise.reject()).then(
    () => editor.tell("This link's address is copied."),
    () => editor.tell(`This link's address is in the address bar: ${url}`),
  );
}

export const FINDING: CommandGroup = {
  label: "Find",
  commands: [
    { name: "next-doubt", label: "Next doubt", keys: ["D"], run: nextDoubt },
    {
      name: "previous-doubt",
      label: "Previous doubt",
      keys: ["Shift+D"],
      run: ({ doubts }) => doubts.previous(),
    },
    // The browser's own search would see only the rows that are drawn.
    { name: "search", label: "Search", keys: ["/", "Ctrl+F"], run: focusSearch },
    {
      name: "next-match",
      label: "Next match",
      keys: ["N"],
      repeats: true,
      run: (editor) => goToMatch(editor, 1),
    },
    {
      name: "previous-match",
      label: "Previous match",
      keys: ["Shift+N"],
      repeats: true,
      run: (editor) => goToMatch(editor, -1),
    },
    {
      name: "filter",
      label: "Filter",
      keys: ["F"],
      checked: ({ filterShown }) => filterShown.value,
      run: toggleFilter,
    },
    { name: "bookmark", label: "Bookmark", keys: ["B"], run: toggleBookmark },
    { name: "next-mark", label: "Next bookmark or comment", keys: ["Shift+B"], run: goToMark },
    {
      name: "comment",
      label: "Comment…",
      keys: ["Shift+C"],
      run: ({ dialog }) => (dialog.value = "comment"),
    },
    { name: "copy-url", label: "Copy this link's address", keys: ["Shift+L"], run: copyUrl },
  ],
};
