import { computed, effect, signal } from "@preact/signals";
import { api } from "../../api/client";
import type { Explanation, WordSpan } from "../../api/types";
import type { Cursor } from "../list/cursor";
import type { Span } from "../list/marked";
import { isTwoSided, otherSide, type Place, SIDES, signature } from "../model/links";
import { preferences } from "../preferences";
import type { Store } from "../sync/store";

// Holding a key down should not ask about every link on the way.
const REST_MS = 90;
const MOST_SENTENCES = 40;

function offsetOf(text: string, codePoints: number): number {
  return [...text].slice(0, codePoints).join("").length;
}

/** Why the cursor's link was made. */
export class Explainer {
  private readonly answer = signal<{ subject: string; explanation: Explanation } | null>(null);

  /** The link with its texts, so that editing a sentence asks again; empty where there is nothing to ask. */
  private readonly subject = computed(() => {
    const link = this.cursor.link.value;
    const isUnsaved = this.store.outbox.entries.value.some(
      ({ operation }) => operation.route === "sentence-edits",
    );
    if (!isTwoSided(link) || isUnsaved || link.source.length + link.target.length > MOST_SENTENCES) return "";
    const texts = SIDES.flatMap((side) => this.store.watched().sentences(link, side)).map(({ text }) => text);
    return [signature(link), this.store.alignment.value.time_map, ...texts].join("\n");
  });

  readonly explanation = computed(() =>
    this.answer.value?.subject === this.subject.value ? this.answer.value.explanation : null,
  );

  constructor(
    private readonly store: Store,
    private readonly cursor: Cursor,
  ) {}

  /** Follows the cursor until the returned function is called. */
  follow(): () => void {
    return effect(() => {
      const subject = this.subject.value;
      if (!subject) return;
      const abort = new AbortController();
      const timer = setTimeout(() => {
        const { source, target } = this.cursor.link.value;
        const path = `/alignments/${this.store.alignment.value.id}/explanation/`;
        api.get<Explanation>(path, { source: source.join(), target: target.join() }, abort.signal).then(
          (explanation) => (this.answer.value = { subject, explanation }),
          () => undefined, // The save state tells of a server that is away.
        );
      }, REST_MS);
      return () => {
        clearTimeout(timer);
        abort.abort();
      };
    });
  }

  spansIn({ side, key }: Place, text: string): Span[] {
    if (!preferences.showMatches.value) return [];
    const other = otherSide(side);
    const word = ({ sentence, start, end }: WordSpan) =>
      [...(this.store.bitext[other].get(sentence)?.text ?? "")].slice(start, end).join("");
    return (this.explanation.value?.matches ?? [])
      .filter((match) => match[side].sentence === key)
      .map((match) => ({
        start: offsetOf(text, match[side].start),
        end: offsetOf(text, match[side].end),
        kind: match.kind,
        title: word(match[other]),
      }));
  }
}
