import { Anchor, Keyboard, Redo2, Undo2 } from "lucide-preact";
import { isActive, JobStatus } from "../../jobs/JobStatus";
import { SaveState } from "../../saving/SaveState";
import { ThemeButton } from "../../shell/ThemeButton";
import { CommandButton } from "../commands/CommandButton";
import { Menu } from "../commands/Menu";
import { groupsFor } from "../commands/table";
import type { EditorProps } from "../editor";
import { SearchBox } from "../finding/SearchBox";
import { count, counted } from "../../ui/format";
import { onFirstUse } from "../../ui/onFirstUse";
import { extensions, handleOf } from "../handle";

const QUICK_COMMANDS = ["confirm-next", "merge", "split", "untranslated", "link", "anchor"];
const extraItems = onFirstUse(() =>
  extensions()
    .flatMap((extension) => extension.headerItems ?? [])
    .sort((a, b) => a.order - b.order),
);

function Title({ editor }: EditorProps) {
  const { project, bitext, name } = editor.traits;
  return (
    <>
      <a class="button quiet icon editor-home" href="/" aria-label="Start page" title="Start page">
        <Anchor />
      </a>
      <a class="editor-project" href={`/projects/${project.id}`}>
        {project.name}
      </a>
      <h1 title={`${bitext.name}: ${name}`}>
        <bdi>{bitext.name}</bdi> <bdi class="muted">{name}</bdi>
      </h1>
    </>
  );
}

export function Header({ editor }: EditorProps) {
  return (
    <header class="editor-header">
      <div class="editor-bar">
        <Title editor={editor} />
        <RunningJob editor={editor} />
        <Progress editor={editor} />
        <SaveState
          queue={editor.connection.queue}
          canEdit={editor.traits.can_edit}
          isTyping={!!editor.typing.place.value}
        />
        {extraItems().map(({ component: Item }, at) => (
          <Item key={at} editor={handleOf(editor)} />
        ))}
        <div class="editor-actions">
          <CommandButton editor={editor} name="next-doubt" look="" />
          <CommandButton editor={editor} name="realign" look="" />
          <CommandButton editor={editor} name="export" look="" />
        </div>
        <CommandButton editor={editor} name="keys" icon={Keyboard} />
        <ThemeButton />
      </div>
      <div class="editor-bar editor-tools">
        {groupsFor(editor).map((group) => (
          <Menu key={group.label} editor={editor} group={group} />
        ))}
        {editor.traits.can_edit && (
          <div class="editor-quick">
            <CommandButton editor={editor} name="undo" icon={Undo2} />
            <CommandButton editor={editor} name="redo" icon={Redo2} />
            {QUICK_COMMANDS.map((name) => (
              <CommandButton key={name} editor={editor} name={name} />
            ))}
          </div>
        )}
        <SearchBox editor={editor} />
      </div>
    </header>
  );
}

function RunningJob({ editor }: EditorProps) {
  const job = editor.alignment.jobs.find(isActive);
  if (!job) return null;
  return (
    <div class="editor-job">
      <JobStatus job={job} onChange={() => void editor.connection.poll()} />
    </div>
  );
}

function Progress({ editor }: EditorProps) {
  const { links, confirmed, expectedErrors, unrated } = editor.scope.progress.value;
  // Some methods give no confidence, and an estimate from a few links would mislead.
  const isRated = unrated * 2 < links - confirmed;
  const errors = Math.round(expectedErrors);
  return (
    <p class="editor-progress">
      <progress value={confirmed} max={links || 1} aria-label="Confirmed links" />
      <span>
        {count(confirmed)}/{count(links)} confirmed
      </span>
      {isRated && (
        <span class="muted" title="The sum of the unconfirmed links' chances of being wrong">
          {errors ? `about ${counted(errors, "error")} left` : "under 1 error left"}
        </span>
      )}
    </p>
  );
}
