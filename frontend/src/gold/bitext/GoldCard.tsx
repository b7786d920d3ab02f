import { useLocation } from "preact-iso";
import { useState } from "preact/hooks";
import { api } from "../../api/client";
import { useAction } from "../../api/useAction";
import { AuditList } from "../../audit/AuditList";
import { count, counted } from "../../ui/format";
import { ExportDialog } from "../../export/ExportDialog";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { ActionDialog } from "../common/ActionDialog";
import { Option, toggled } from "../common/choices";
import { KIND_LABELS } from "../common/states";
import { previewGold, UncheckedQuestion } from "../common/UncheckedQuestion";
import type { Gold, GoldPreview, Overview, Work } from "../types";

const names = new Intl.ListFormat("en-GB");

function listed(items: { name: string }[]): string {
  return names.format(items.map(({ name }) => name));
}

function isAwaited(work: Work): boolean {
  return !work.ready || (work.annotator !== null && !work.finished_at);
}

/** What the gold would be made from, if nobody chose. */
function usualSources({ alignments }: Overview): Work[] {
  const assigned = alignments.filter(({ annotator }) => annotator !== null);
  return assigned.length ? assigned : alignments.slice(0, 1);
}

function situation(bitext: Overview): string {
  const { gold, role } = bitext;
  const sources = usualSources(bitext);
  if (!gold) {
    if (role !== "owner") return "There is no finished gold yet.";
    if (sources.some(isAwaited)) return `Waiting for ${listed(sources.filter(isAwaited))}.`;
    if (sources.length > 1)
      return `${listed(sources)} have submitted. Decide where they differ, and the result is the gold.`;
    return "The gold is what gets released, and what methods are scored against. Make it once you have checked the links.";
  }
  if (!gold.finished) return `The adjudication of ${listed(gold.sources)} is under way.`;
  return gold.sources.length
    ? `Made from ${listed(gold.sources)}.`
    : "Its sources are gone or closed to you.";
}

function Checking({ gold: { links, checked, most_wrong, audits } }: { gold: Gold }) {
  return (
    <>
      <p class={checked < links ? "notice" : undefined}>
        {checked < links
          ? `A person has checked ${count(checked)} of its ${counted(links, "link")}.`
          : `A person has checked all its ${counted(links, "link")}.`}
        {checked < links &&
          most_wrong !== null &&
          ` By the latest audit, at most ${count(most_wrong)} of the other ${count(links - checked)} are wrong, with 95% confidence.`}
      </p>
      {audits.length > 0 && <AuditList audits={audits} />}
    </>
  );
}

export function GoldCard({ bitext, onChange }: { bitext: Overview; onChange: () => void }) {
  const { gold } = bitext;
  const [dialog, setDialog] = useState<"sources" | "export">();
  const [asked, setAsked] = useState<{ preview: GoldPreview; sources: number[] }>();
  const { route } = useLocation();
  const action = useAction();
  const isOwner = bitext.role === "owner";
  const usual = usualSources(bitext);
  const adjudication = `/bitexts/${bitext.id}/adjudication`;

  async function make(sources: number[]) {
    const made = await api.post<Gold>(`/bitexts/${bitext.id}/gold/`, { sources });
    if (made.finished) onChange();
    else route(adjudication);
  }

  async function askOrMake(sources: number[]) {
    const preview = await previewGold(bitext.id, sources);
    if (preview.unchecked) setAsked({ preview, sources });
    else await make(sources);
  }

  const makeButton = (label: string, sources: { id: number }[], disabled = false) => (
    <button
      type="button"
      class="button primary"
      disabled={disabled || action.busy}
      onClick={() => action.run(() => askOrMake(sources.map(({ id }) => id)))}
    >
      {label}
    </button>
  );
  return (
    <section class="card stack">
      <h2>Gold</h2>
      <p>{situation(bitext)}</p>
      {gold && <Checking gold={gold} />}
      {gold?.outdated && (
        <p class="notice">
          The work behind it, or the sample, has changed since.{" "}
          {gold.sources.length > 1
            ? "An update keeps the decisions."
            : "An update replaces edits made in the gold."}
        </p>
      )}
      <ErrorNotice error={action.error} />
      {(gold || isOwner) && (
        <div class="cluster">
          {!gold &&
            makeButton(
              usual.length > 1 ? "Adjudicate" : `Make the gold from ${listed(usual)}`,
              usual,
              usual.some(isAwaited),
            )}
          {gold?.outdated && isOwner && makeButton("Update the gold", gold.sources)}
          {gold && (gold.sources.length > 1 || !gold.finished) && (
            <a class={gold.finished || gold.outdated ? "button" : "button primary"} href={adjudication}>
              {gold.finished ? "Decisions" : "Go on adjudicating"}
            </a>
          )}
          {gold?.finished && (
            <>
              <a class="button" href={`/alignments/${gold.id}`}>
                Open
              </a>
              <button type="button" class="button" onClick={() => setDialog("export")}>
                Export…
              </button>
            </>
          )}
          {isOwner && bitext.alignments.length > 1 && (
            <button type="button" class="button quiet" onClick={() => setDialog("sources")}>
              {gold ? "Make it again from…" : "Choose alignments…"}
            </button>
          )}
        </div>
      )}
      {dialog === "sources" && (
        <SourcesDialog bitext={bitext} onSubmit={askOrMake} onClose={() => setDialog(undefined)} />
      )}
      {asked && (
        <UncheckedQuestion
          previews={[asked.preview]}
          onSubmit={() => make(asked.sources)}
          onClose={() => setAsked(undefined)}
        />
      )}
      {dialog === "export" && gold && (
        <ExportDialog
          alignment={gold.id}
          timed={bitext.source.timed && bitext.target.timed}
          onClose={() => setDialog(undefined)}
        />
      )}
    </section>
  );
}

interface SourcesProps {
  bitext: Overview;
  onSubmit: (sources: number[]) => Promise<void>;
  onClose: () => void;
}

function SourcesDialog({ bitext, onSubmit, onClose }: SourcesProps) {
  const first = bitext.gold?.sources ?? usualSources(bitext).filter((work) => !isAwaited(work));
  const [chosen, setChosen] = useState(first.map(({ id }) => id));
  return (
    <ActionDialog
      title="Make the gold"
      verb={chosen.length > 1 ? "Adjudicate" : "Make the gold"}
      disabled={!chosen.length}
      onSubmit={() => onSubmit(chosen)}
      onClose={onClose}
    >
      <fieldset>
        <legend>From</legend>
        {bitext.alignments
          .filter(({ kind }) => kind !== "gold")
          .map((work) => (
            <Option
              key={work.id}
              checked={chosen.includes(work.id)}
              disabled={isAwaited(work) && !chosen.includes(work.id)}
              hint={isAwaited(work) ? "not submitted" : KIND_LABELS[work.kind].toLowerCase()}
              onChange={(on) => setChosen(toggled(chosen, work.id, on))}
            >
              <bdi>{work.name}</bdi>
            </Option>
          ))}
      </fieldset>
      <p class="muted">
        One alignment is copied. With several, you decide where they differ.
        {bitext.gold && " The present gold stays in the editor’s history."}
      </p>
    </ActionDialog>
  );
}
