import { useEffect } from "preact/hooks";
import type { EditorProps } from "../editor";
import { count, counted, percent } from "../../ui/format";
import { isTwoSided } from "../model/links";

/** One line on the cursor's link: its state, and the evidence for it. */
export function LinkSummary({ editor }: EditorProps) {
  useEffect(() => editor.explainer.follow(), [editor]);
  const link = editor.cursor.link.value;
  const why = editor.explainer.explanation.value;
  const automatic = link.confidence == null ? "unconfirmed" : `${percent(link.confidence)} confident`;
  const facts = [
    isTwoSided(link) ? `${link.source.length}:${link.target.length}` : "untranslated",
    link.confirmed ? `confirmed${link.confirmed_by ? ` by ${link.confirmed_by}` : ""}` : automatic,
    why && counted(why.matches.length, "matching word"),
    why?.overlap != null && `${percent(why.overlap)} time overlap`,
    why &&
      `length ${why.source_length}:${why.target_length}, ${Math.round(why.source_length * why.usual_ratio)} expected`,
  ];
  const text = facts.filter(Boolean).join(" · ");
  return (
    <p class="link-summary" title={text}>
      <strong>Link {count(editor.cursor.row.value + 1)}</strong> · {text}
    </p>
  );
}
