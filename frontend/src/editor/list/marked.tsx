import type { ComponentChildren } from "preact";

/** Offsets count UTF-16 units, as JavaScript does. */
export interface Span {
  start: number;
  end: number;
  kind: string;
  title?: string;
}

/** The text with each span marked. Of two that overlap, the earlier in the list wins. */
export function marked(text: string, spans: readonly Span[]): ComponentChildren {
  if (!spans.length) return text;
  const kept: Span[] = [];
  for (const span of spans) {
    if (kept.every((other) => other.end <= span.start || span.end <= other.start)) kept.push(span);
  }
  const parts: ComponentChildren[] = [];
  let from = 0;
  for (const { start, end, kind, title } of kept.sort((a, b) => a.start - b.start)) {
    parts.push(
      text.slice(from, start),
      <mark class={kind} title={title}>
        {text.slice(start, end)}
      </mark>,
    );
    from = end;
  }
  return [...parts, text.slice(from)];
}
