import { chordOf } from "../../ui/chords";
import { isActive } from "../../jobs/JobStatus";
import type { Desk } from "./desk";

export interface Command {
  label: string;
  /** As `chordOf` names them; the first is shown. */
  keys: string[];
  run: (desk: Desk) => void;
  enabled?: (desk: Desk) => boolean;
  /** Holding its key, or clicking twice, repeats it. */
  repeats?: boolean;
}

const NUDGE = 0.05;

const canEdit = (desk: Desk) => desk.canEdit;
const hasSound = (desk: Desk) => desk.track.has_sound && !!desk.waveform.value;
const playhead = (desk: Desk) => desk.waveform.value?.time.value ?? 0;
const orPause = (play: (desk: Desk) => void) => (desk: Desk) =>
  desk.waveform.value?.playing.value ? desk.waveform.value.pause() : play(desk);

function nudge(label: string, key: string, startBy: number, endBy: number): Command {
  const run = (desk: Desk) => desk.setTimes(desk.caption.start + startBy, desk.caption.end + endBy);
  return { label, keys: [key], run, enabled: canEdit, repeats: true };
}

export const COMMANDS = {
  play: {
    label: "Play the caption",
    keys: ["Space"],
    run: orPause((desk) => desk.playCaption()),
    enabled: hasSound,
  },
  playOn: {
    label: "Play on",
    keys: ["Shift+Space"],
    run: orPause((desk) => desk.waveform.value?.play()),
    enabled: hasSound,
  },
  next: {
    label: "Next caption",
    keys: ["ArrowDown", "J"],
    repeats: true,
    run: (desk) => desk.select(desk.selected.value + 1),
  },
  previous: {
    label: "Previous caption",
    keys: ["ArrowUp", "K"],
    repeats: true,
    run: (desk) => desk.select(desk.selected.value - 1),
  },
  first: { label: "First caption", keys: ["Home"], run: (desk) => desk.select(0) },
  last: { label: "Last caption", keys: ["End"], run: (desk) => desk.select(Infinity) },
  doubt: {
    label: "Next doubt",
    keys: ["D"],
    repeats: true,
    run: (desk) => desk.selectNextDoubt(),
    enabled: (desk) => desk.doubts.value.length > 0,
  },
  startHere: {
    label: "Start here",
    keys: ["S", "["],
    run: (desk) => desk.setStart(playhead(desk)),
    enabled: canEdit,
  },
  endHere: {
    label: "End here",
    keys: ["E", "]"],
    run: (desk) => desk.setEnd(playhead(desk)),
    enabled: canEdit,
  },
  startEarlier: nudge("Start earlier", "ArrowLeft", -NUDGE, 0),
  startLater: nudge("Start later", "ArrowRight", NUDGE, 0),
  endEarlier: nudge("End earlier", "Shift+ArrowLeft", 0, -NUDGE),
  endLater: nudge("End later", "Shift+ArrowRight", 0, NUDGE),
  pin: { label: "Pin or unpin", keys: ["P"], run: (desk) => desk.togglePin(), enabled: canEdit },
  retime: {
    label: "Retime the rest",
    keys: ["R"],
    run: (desk) => desk.store.write("retime"),
    enabled: (desk) => desk.canEdit && !isActive(desk.track.job),
  },
  undo: {
    label: "Undo",
    keys: ["Ctrl+Z"],
    repeats: true,
    run: (desk) => desk.store.write("undo"),
    enabled: ({ store, canEdit }) => canEdit && store.queue.outbox.mayTurn("undo", store.stored.value!),
  },
  redo: {
    label: "Redo",
    keys: ["Ctrl+Shift+Z", "Ctrl+Y"],
    repeats: true,
    run: (desk) => desk.store.write("redo"),
    enabled: ({ store, canEdit }) => canEdit && store.queue.outbox.mayTurn("redo", store.stored.value!),
  },
  zoomIn: { label: "Zoom in", keys: ["+", "="], repeats: true, run: (desk) => desk.waveform.value?.zoom(1) },
  zoomOut: { label: "Zoom out", keys: ["-"], repeats: true, run: (desk) => desk.waveform.value?.zoom(-1) },
  export: { label: "Export", keys: ["O"], run: (desk) => (desk.dialog.value = "export") },
  translation: {
    label: "Align with a translation",
    keys: ["T"],
    run: (desk) => (desk.dialog.value = "translation"),
    enabled: (desk) => desk.track.role === "owner",
  },
  keys: { label: "Keys", keys: ["?"], run: (desk) => (desk.dialog.value = "keys") },
} satisfies Record<string, Command>;

export function isEnabled(command: Command, desk: Desk): boolean {
  return command.enabled?.(desk) ?? true;
}

export function handleKey(desk: Desk, event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (target.closest("input, textarea, select, dialog")) return;
  if (event.key === " " && target.closest("button")) return;
  const command = Object.values<Command>(COMMANDS).find(({ keys }) => keys.includes(chordOf(event)));
  if (!command) return;
  event.preventDefault();
  if (event.repeat && !command.repeats) return;
  if (isEnabled(command, desk)) command.run(desk);
}
