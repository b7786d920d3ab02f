import type { Note } from "./types";

/** Things found in a file, each with its line. */
export function Lines({ label, notes }: { label: string; notes: Note[] }) {
  return (
    <ul class="lines" tabIndex={0} aria-label={label}>
      {notes.map(({ line, message }, at) => (
        <li key={at}>
          {line > 0 && <span class="place">Line {line}</span>} <span dir="auto">{message}</span>
        </li>
      ))}
    </ul>
  );
}

/** What a reader repaired, skipped or had to guess. */
export function Notes({ notes }: { notes: Note[] }) {
  return notes.length ? (
    <div class="notice notes">
      <Lines label="Repaired, skipped or guessed" notes={notes} />
    </div>
  ) : null;
}
