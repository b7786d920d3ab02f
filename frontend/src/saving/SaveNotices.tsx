import { counted } from "../ui/format";
import { Notice } from "../ui/Notice";
import type { Write } from "./outbox";
import type { SaveQueue } from "./queue";

interface Props<Operation extends Write, Place> {
  queue: SaveQueue<Operation, Place>;
  onShow: (place: Place) => void;
  onDismissed?: () => void;
}

/** Why writes were refused, and why they wait. */
export function SaveNotices<Operation extends Write, Place>(props: Props<Operation, Place>) {
  return (
    <>
      <Rejections {...props} />
      <Waiting {...props} />
    </>
  );
}

function Rejections<Operation extends Write, Place>({ queue, onShow, onDismissed }: Props<Operation, Place>) {
  const [first, ...others] = queue.rejected.value;
  if (!first) return null;
  const { what, reason, place, alsoDropped } = first;
  const leave = (rest: typeof others) => () => {
    queue.rejected.value = rest;
    onDismissed?.();
  };
  return (
    <Notice tone="error" onDismiss={leave(others)}>
      <span>
        Your edit ({what}) was not saved. {reason}
        {alsoDropped.length > 0 && ` What you did on top of it was dropped too: ${alsoDropped.join(", ")}.`}
        {others.length > 0 && ` ${counted(others.length, "more edit")} after it.`}
      </span>
      {place !== null && (
        <button type="button" class="button quiet" onClick={() => onShow(place)}>
          Show
        </button>
      )}
      {others.length > 0 && (
        <button type="button" class="button quiet" onClick={leave([])}>
          Dismiss all
        </button>
      )}
    </Notice>
  );
}

function Waiting<Operation extends Write, Place>({ queue }: Props<Operation, Place>) {
  const trouble = queue.trouble.value;
  if (!trouble) return null;
  const pending = queue.outbox.entries.value.length;
  // An edit that the server will never take must not hold up all later ones for good.
  const isRefused = ![0, 502, 503, 504].includes(trouble.status);
  const kept = queue.outbox.isDurable
    ? "Your edits are kept in this browser, and will be sent as soon as they can be."
    : "This browser's storage is full, so keep this tab open until your edits are saved.";
  return (
    <Notice tone="warning">
      <span>
        {trouble.message} {(pending > 0 || trouble.status === 0) && kept}
      </span>
      {isRefused && pending > 0 && (
        <button type="button" class="button quiet" onClick={() => queue.discardPending()}>
          Discard {counted(pending, "edit")}
        </button>
      )}
    </Notice>
  );
}
