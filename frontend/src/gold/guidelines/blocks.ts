export interface Block {
  kind: "heading" | "list" | "paragraph";
  lines: string[];
}

/** "# " begins a heading and "- " a list item. Everything else is text as typed. */
export function blocksOf(text: string): Block[] {
  const blocks: Block[] = [];
  let open: Block | undefined;
  for (const line of text.split(/\r?\n/)) {
    const [, mark, rest] = /^(?:(#+|[-*]) +)?(.*)$/s.exec(line)!;
    const kind = !mark ? "paragraph" : mark.startsWith("#") ? "heading" : "list";
    if (!line.trim()) open = undefined;
    else if (open?.kind === kind && kind !== "heading") open.lines.push(rest!);
    else blocks.push((open = { kind, lines: [rest!] }));
  }
  return blocks;
}
