import { useState } from "preact/hooks";
import { api } from "../../api/client";
import { useAction } from "../../api/useAction";
import { useFetch } from "../../api/useFetch";
import { counted } from "../../ui/format";
import { ImportAlignmentButton } from "../../import/ImportAlignmentButton";
import { isActive } from "../../jobs/JobStatus";
import { Page } from "../../shell/Page";
import { session } from "../../shell/session";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { languageName } from "../../ui/languages";
import { AssignDialog } from "../assigning/AssignDialog";
import { SampleDialog } from "../assigning/SampleDialog";
import { Option } from "../common/choices";
import { Crumbs } from "../common/Crumbs";
import { EvaluationView } from "../evaluation/EvaluationView";
import type { Overview } from "../types";
import { AlignmentTable } from "./AlignmentTable";
import { BitextAgreement } from "./BitextAgreement";
import { GoldCard } from "./GoldCard";

export function BitextPage({ id }: { id: string }) {
  const {
    data: bitext,
    error,
    reload,
  } = useFetch<Overview>(`/bitexts/${Number(id)}/overview/`, {
    pollWhile: ({ alignments }) => alignments.some(({ job }) => isActive(job)),
  });
  if (!bitext) {
    return (
      <Page>
        {error && <h1>This bitext cannot be opened</h1>}
        <ErrorNotice error={error} />
      </Page>
    );
  }
  const isOwner = bitext.role === "owner";
  const sides = [bitext.source, bitext.target].map(
    ({ language, sentence_count }) => `${languageName(language)}, ${counted(sentence_count, "sentence")}`,
  );
  // The figures are fetched again whenever the people's alignments change.
  const stamp = JSON.stringify([bitext.sample, bitext.alignments.filter(({ kind }) => kind !== "machine")]);
  return (
    <Page title={bitext.name}>
      <div>
        <Crumbs project={bitext.project} />
        <h1 dir="auto">{bitext.name}</h1>
        <p class="muted">
          {[...sides, bitext.sample, !isOwner && bitext.frozen && "Frozen"].filter(Boolean).join(" · ")}
        </p>
      </div>
      <ErrorNotice error={error} />
      {isOwner && <OwnerControls bitext={bitext} onChange={reload} />}
      {bitext.gold_hidden ? (
        <p class="notice">
          Annotators work independently: the others’ alignments of this bitext, its gold and their figures
          show once you have submitted your own.
        </p>
      ) : (
        <GoldCard bitext={bitext} onChange={reload} />
      )}
      <AlignmentTable bitext={bitext} onChange={reload} />
      <BitextAgreement key={stamp} bitext={bitext} />
      {bitext.gold?.finished && (
        <section class="stack">
          <h2>Evaluation</h2>
          <EvaluationView
            key={stamp}
            project={bitext.project.id}
            bitext={bitext.id}
            canRun={isOwner}
            onSettled={reload}
          />
        </section>
      )}
    </Page>
  );
}

function OwnerControls({ bitext, onChange }: { bitext: Overview; onChange: () => void }) {
  const [dialog, setDialog] = useState<"assign" | "sample">();
  const action = useAction();
  const freeze = (frozen: boolean) => api.put(`/bitexts/${bitext.id}/frozen/`, { frozen }).then(onChange);
  function close() {
    setDialog(undefined);
    onChange();
  }
  return (
    <>
      <div class="cluster">
        {session.team && (
          <button type="button" class="button" onClick={() => setDialog("assign")}>
            Assign…
          </button>
        )}
        <button type="button" class="button" onClick={() => setDialog("sample")}>
          Sample…
        </button>
        {!bitext.gold_hidden && <ImportAlignmentButton bitext={bitext} onDone={onChange} />}
        <Option checked={bitext.frozen} onChange={(frozen) => action.run(() => freeze(frozen))}>
          Sentences frozen
        </Option>
      </div>
      <ErrorNotice error={action.error} />
      {dialog === "assign" && (
        <AssignDialog project={bitext.project.id} bitexts={[bitext.id]} onClose={close} />
      )}
      {dialog === "sample" && <SampleDialog bitext={bitext.id} onClose={close} />}
    </>
  );
}
