import { Check, CloudOff, Eye, Pencil, RefreshCw, TriangleAlert } from "lucide-preact";
import { counted } from "../ui/format";
import type { Write } from "./outbox";
import type { SaveQueue } from "./queue";
import "./saving.css";

interface Props<Operation extends Write, Place> {
  queue: SaveQueue<Operation, Place>;
  canEdit: boolean;
  /** A field holds text that is not in the queue yet. */
  isTyping?: boolean;
  /** Screen readers say each change. In the editor that would be one for every key. */
  announced?: boolean;
}

/** It says "Saved" only when all that the user did is on the server. */
export function SaveState<Operation extends Write, Place>({
  queue,
  canEdit,
  isTyping,
  announced,
}: Props<Operation, Place>) {
  const pending = queue.outbox.entries.value.length;
  const trouble = queue.trouble.value;
  const states = [
    [trouble, "away", CloudOff, pending ? `${counted(pending, "edit")} waiting` : "Offline"],
    [pending, "saving", RefreshCw, "Saving"],
    [isTyping, "typing", Pencil, "Typing"],
    [queue.rejected.value.length, "away", TriangleAlert, "Edit refused"],
    [canEdit, "saved", Check, "Saved"],
    [true, "saved", Eye, "Read only"],
  ] as const;
  const [, state, Icon, text] = states.find(([holds]) => holds)!;
  return (
    <p class={`save-state ${state}`} role={announced ? "status" : undefined} title={trouble?.message}>
      <Icon aria-hidden="true" /> {text}
    </p>
  );
}
