const format = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** A moment, in the reader's time zone. */
export function When({ at }: { at: string | null }) {
  return at ? <time dateTime={at}>{format.format(new Date(at))}</time> : <span class="muted">Never</span>;
}
