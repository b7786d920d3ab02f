import {
  Anchor,
  ArrowLeftToLine,
  ArrowRightToLine,
  FastForward,
  Keyboard,
  type LucideIcon,
  Pause,
  Pin,
  PinOff,
  Play,
  Redo2,
  RefreshCw,
  Undo2,
  ZoomIn,
  ZoomOut,
} from "lucide-preact";
import { chordLabel } from "../../ui/chords";
import { JobStatus } from "../../jobs/JobStatus";
import { SaveState } from "../../saving/SaveState";
import { ThemeButton } from "../../shell/ThemeButton";
import { clock } from "../clock";
import { type Command, COMMANDS, isEnabled } from "./commands";
import type { Desk } from "./desk";

interface ButtonProps {
  desk: Desk;
  name: keyof typeof COMMANDS;
  icon?: LucideIcon;
  label?: string;
  look?: string;
}

function Button({ desk, name, icon: Icon, label, look = "quiet" }: ButtonProps) {
  const command: Command = COMMANDS[name];
  const text = label ?? command.label;
  return (
    <button
      type="button"
      class={`button ${look}`}
      title={`${text} (${chordLabel(command.keys[0]!)})`}
      aria-label={text}
      data-repeats={command.repeats}
      disabled={!isEnabled(command, desk)}
      // The focus stays in the list, where Space plays.
      onMouseDown={(event) => document.activeElement?.matches("input, textarea") || event.preventDefault()}
      onClick={() => command.run(desk)}
    >
      {Icon && <Icon aria-hidden="true" />}
      {!look.includes("icon") && text}
    </button>
  );
}

export function Header({ desk }: { desk: Desk }) {
  const { project, name, job, role, caption_count: count } = desk.track;
  const doubts = desk.doubts.value.length;
  return (
    <header class="timing-bar">
      <a class="button quiet icon" href="/" aria-label="Start page" title="Start page">
        <Anchor />
      </a>
      <a class="muted" href={`/projects/${project.id}/captions`} dir="auto">
        {project.name}
      </a>
      <h1 dir="auto">{name}</h1>
      {job && job.state !== "done" && <JobStatus job={job} onChange={() => void desk.store.poll()} />}
      <span class="muted">
        {doubts ? doubts.toLocaleString("en") : "None"} of {count.toLocaleString("en")} to check
      </span>
      <SaveState announced queue={desk.store.queue} canEdit={desk.canEdit} isTyping={!!desk.typing.value} />
      <Button desk={desk} name="doubt" look="" />
      {role === "owner" && <Button desk={desk} name="translation" look="" />}
      <Button desk={desk} name="export" look="" />
      <Button desk={desk} name="keys" icon={Keyboard} look="quiet icon" />
      <ThemeButton />
    </header>
  );
}

function Playhead({ desk }: { desk: Desk }) {
  return (
    <span class="timing-playhead">
      {clock(desk.waveform.value?.time.value ?? 0)}{" "}
      <span class="muted">/ {clock(desk.track.duration, 0)}</span>
    </span>
  );
}

export function Toolbar({ desk }: { desk: Desk }) {
  const playing = desk.waveform.value?.playing.value;
  const { pinned } = desk.caption;
  return (
    <div class="timing-bar">
      <Button
        desk={desk}
        name="play"
        icon={playing ? Pause : Play}
        label={playing ? "Pause" : undefined}
        look="quiet timing-play"
      />
      <Button desk={desk} name="playOn" icon={FastForward} />
      <Playhead desk={desk} />
      {desk.canEdit && (
        <>
          <Button desk={desk} name="startHere" icon={ArrowLeftToLine} />
          <Button desk={desk} name="endHere" icon={ArrowRightToLine} />
          <Button
            desk={desk}
            name="pin"
            icon={pinned ? PinOff : Pin}
            label={pinned ? "Unpin" : "Pin"}
            look="quiet timing-pin"
          />
          <Button desk={desk} name="retime" icon={RefreshCw} />
          <Button desk={desk} name="undo" icon={Undo2} look="quiet icon" />
          <Button desk={desk} name="redo" icon={Redo2} look="quiet icon" />
        </>
      )}
      <span class="timing-zoom">
        <Button desk={desk} name="zoomOut" icon={ZoomOut} look="quiet icon" />
        <Button desk={desk} name="zoomIn" icon={ZoomIn} look="quiet icon" />
      </span>
    </div>
  );
}
