import { Check } from "lucide-preact";
import type { Link, Side } from "../../api/types";
import type { JudgedLink, Stretch, Texts } from "../types";
import "./comparing.css";

export const SIDES: Side[] = ["source", "target"];

export function editorUrl(alignment: number, link: Link): string {
  const side = link.source.length ? "source" : "target";
  return `/alignments/${alignment}?${side}=${link[side][0]}`;
}

export function SentenceText({ texts, side, sentence }: { texts: Texts; side: Side; sentence: number }) {
  const [number, text] = texts[side][sentence] ?? ["", "…"];
  return (
    <>
      <span class="pair-number">{number}</span>
      <span dir="auto">{text}</span>
    </>
  );
}

interface RowsProps {
  links: JudgedLink[];
  texts: Texts;
  /** What the margin tells of each link. */
  marks?: "confirmed" | "verdict";
}

/** Each link as a row, with its source beside its target. */
function LinkRows({ links, texts, marks }: RowsProps) {
  return (
    <div class="pair-rows">
      {links.map((link, at) => (
        <div key={at} class="pair-row">
          {SIDES.map((side) => (
            <div key={side}>
              {link[side].map((key) => (
                <p key={key} class="pair-sentence">
                  <SentenceText texts={texts} side={side} sentence={key} />
                </p>
              ))}
              {!link[side].length && <p class="pair-none">No counterpart</p>}
            </div>
          ))}
          {marks === "verdict" && <span class={`pair-verdict ${link.verdict ?? ""}`}>{link.verdict}</span>}
          {marks === "confirmed" && (
            <span class="pair-mark" title={link.confirmed ? "Confirmed" : "Not confirmed"}>
              {link.confirmed && <Check role="img" aria-label="Confirmed" />}
            </span>
          )}
        </div>
      ))}
    </div>
  );
}

/** One version of the stretch, between the links that come before and after it. */
export function InContext({ stretch, ...rows }: RowsProps & { stretch: Stretch }) {
  const context = (links: Link[]) => (
    <div class="pair-context">
      <LinkRows links={links} texts={rows.texts} />
    </div>
  );
  return (
    <div class={`pair-body ${rows.marks ?? ""}`}>
      {context(stretch.before)}
      <LinkRows {...rows} />
      {context(stretch.after)}
      {stretch.shortened && <p class="pair-none">It goes on; the editor shows the rest.</p>}
    </div>
  );
}
