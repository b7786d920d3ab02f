import { moment } from "../ui/format";

/** A moment, in the reader's time zone. */
export function When({ at }: { at: string | null }) {
  return at ? <time dateTime={at}>{moment(at)}</time> : <span class="muted">Never</span>;
}
