import { useEffect, useRef, useState } from "preact/hooks";
import { api } from "../../api/client";
import { useFetch } from "../../api/useFetch";
import type { EditorHandle, ExtensionProps, Part } from "../../editor/extension";
import { count, counted } from "../../ui/format";
import { session } from "../../shell/session";
import { ActionDialog } from "../common/ActionDialog";
import { StateBadge } from "../common/states";
import type { Brief, Work } from "../types";
import { openBrief } from "./brief";

/** The editor's header item: the sample, Submit, and the way to the bitext's page. */
export function TaskItem({ editor }: ExtensionProps) {
  const { id, bitext, can_edit } = editor.alignment.value;
  const { data: brief, reload } = useFetch<Brief>(`/alignments/${id}/brief/`);
  const [submitting, setSubmitting] = useState(false);
  const greeted = useRef(false);

  useEffect(() => {
    openBrief.value = brief;
    if (!brief) return;
    editor.limitTo(brief.parts);
    if (!greeted.current && brief.work.state === "assigned" && can_edit) editor.tell(greeting(brief));
    if (!greeted.current && brief.work.state === "assigned" && brief.parts) goToPart(editor, brief.parts[0]!);
    greeted.current = true;
  }, [brief]);

  const work = brief?.work;
  const isOpen = work?.annotator === session.user?.id && !work?.finished_at;
  return (
    <>
      {brief?.parts && <PartButton editor={editor} parts={brief.parts} />}
      {work && isOpen && can_edit ? (
        <button type="button" class="button primary" onClick={() => setSubmitting(true)}>
          Submit
        </button>
      ) : (
        <>
          {work && <StateBadge state={work.state} />}
          {work?.state === "adjudicating" ? (
            <a class="button quiet" href={`/bitexts/${bitext.id}/adjudication`}>
              Adjudication
            </a>
          ) : work && work.annotator === session.user?.id ? (
            <a class="button quiet" href="/work">
              My work
            </a>
          ) : (
            <a
              class="button quiet"
              href={`/bitexts/${bitext.id}`}
              title="All alignments of this bitext, and its gold"
            >
              Details
            </a>
          )}
        </>
      )}
      {submitting && work && (
        <SubmitDialog editor={editor} work={work} onDone={reload} onClose={() => setSubmitting(false)} />
      )}
    </>
  );
}

function greeting({ work, guidelines, parts }: Brief): string {
  return [
    work.unaided && "The sentences stand in order, unaligned. Those below shift after each correction.",
    parts && "Only the rows that are not dimmed are yours.",
    guidelines && "The guidelines are in the panel below.",
    "Submit when you are done.",
  ]
    .filter(Boolean)
    .join(" ");
}

function goToPart(editor: EditorHandle, part: Part): void {
  // The part's first sentence may since have been merged into the one before.
  const [first] = part.source!;
  const link = editor.links.value.find(({ source }) => source.some((key) => key >= first));
  if (link)
    editor.goTo(
      "source",
      link.source.find((key) => key >= first)!,
    );
}

function PartButton({ editor, parts }: ExtensionProps & { parts: Part[] }) {
  const { side, key } = editor.cursor.value;
  const begun = parts.findLastIndex((part) => part[side] && part[side][0] <= key);
  const isInside = key <= (parts[begun]?.[side]?.[1] ?? -1);
  return (
    <button
      type="button"
      class="button quiet"
      title="Go to the next part of the sample"
      onClick={(event) => {
        // After a click, Enter should confirm a link, and not press this again.
        if (event.detail) event.currentTarget.blur();
        goToPart(editor, parts[(begun + 1) % parts.length]!);
      }}
    >
      {isInside ? `Part ${begun + 1} of ${parts.length}` : "Next part"}
    </button>
  );
}

interface SubmitProps extends ExtensionProps {
  work: Work;
  onDone: () => void;
  onClose: () => void;
}

function SubmitDialog({ editor, work, onDone, onClose }: SubmitProps) {
  const { links, confirmed } = editor.progress.value;
  async function submit() {
    await editor.whenSaved();
    await api.post(`/assignments/${work.id}/submit/`);
    await editor.reloadAlignment();
    onDone();
  }
  return (
    <ActionDialog title="Submit your alignment" verb="Submit" onSubmit={submit} onClose={onClose}>
      {confirmed < links ? (
        <p class="notice">
          You have confirmed {count(confirmed)} of {counted(links, "link")}. The rest go in as they stand,
          marked as not checked{work.unaided && ", although nothing has aligned them"}.
        </p>
      ) : (
        <p>You have confirmed every link.</p>
      )}
      <p>After this you cannot change it, unless an owner reopens it.</p>
    </ActionDialog>
  );
}
