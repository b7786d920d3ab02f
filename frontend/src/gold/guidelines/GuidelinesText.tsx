import { blocksOf } from "./blocks";
import "./guidelines.css";

export function GuidelinesText({ text }: { text: string }) {
  return (
    <div class="guidelines" dir="auto">
      {blocksOf(text).map(({ kind, lines }, at) =>
        kind === "heading" ? (
          <h2 key={at}>{lines[0]}</h2>
        ) : kind === "list" ? (
          <ul key={at}>
            {lines.map((line, item) => (
              <li key={item}>{line}</li>
            ))}
          </ul>
        ) : (
          <p key={at}>{lines.join("\n")}</p>
        ),
      )}
    </div>
  );
}
