import { useState } from "preact/hooks";
import type { Query } from "../../api/client";
import type { AnchorProposal } from "../../api/types";
import { useAction } from "../../api/useAction";
import { ErrorNotice } from "../../ui/ErrorNotice";
import type { EditorProps } from "../editor";
import { count } from "../../ui/format";
import { focusList } from "../list/focus";
import { anchorKey, SIDES } from "../model/links";

const LISTED = 30;
const COGNATE_SETTINGS = [
  { name: "letters", label: "Least letters", defaultValue: 5, min: 1, max: 20, step: 1 },
  { name: "similarity", label: "Least similarity", defaultValue: 0.6, min: 0.3, max: 1, step: 0.05 },
  { name: "window", label: "Window", defaultValue: 10, min: 1, max: 200, step: 1 },
];

export function ProposalsPanel({ editor }: EditorProps) {
  const { proposals } = editor;
  const [kind, setKind] = useState("cognates");
  const action = useAction();
  const list = proposals.list.value;
  const from = Math.max(0, proposals.position - 1);

  function propose(event: SubmitEvent) {
    event.preventDefault();
    const settings = Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement)) as Query;
    void action.run(() => proposals.fetch(settings).then(focusList));
  }

  return (
    <>
      <form class="panel-tools" onSubmit={propose}>
        <label>
          From{" "}
          <select name="kind" value={kind} onChange={(event) => setKind(event.currentTarget.value)}>
            <option value="cognates">Cognates</option>
            <option value="paragraphs">Paragraphs</option>
            <option value="structure">XML structure</option>
          </select>
        </label>
        {kind === "cognates" &&
          COGNATE_SETTINGS.map(({ label, ...field }) => (
            <label key={field.name}>
              {label} <input type="number" required {...field} />
            </label>
          ))}
        <button id="propose-anchors" class="button" disabled={action.busy}>
          {action.busy ? "Searching…" : "Propose"}
        </button>
        {Boolean(list?.length) && (
          <button type="button" class="button" onClick={() => editor.attempt(() => proposals.acceptAll())}>
            Accept all {count(list!.length)}
          </button>
        )}
      </form>
      <ErrorNotice error={action.error} />
      {list?.length === 0 && <p class="panel-empty">No further anchors to propose with these settings.</p>}
      <ul class="panel-list">
        {list?.slice(from, from + LISTED).map((proposal, offset) => (
          <Item key={proposal.anchor.join()} editor={editor} proposal={proposal} index={from + offset} />
        ))}
      </ul>
    </>
  );
}

function Item({ editor, proposal, index }: EditorProps & { proposal: AnchorProposal; index: number }) {
  const { proposals } = editor;
  const bitext = editor.store.watched();
  const isCurrent = proposal === proposals.current.value;
  const decision = (label: string, key: string, accept: boolean) => (
    <button
      type="button"
      class="button quiet"
      onClick={() => editor.attempt(() => proposals.decide(accept, proposal))}
    >
      {label} <kbd aria-hidden="true">{key}</kbd>
    </button>
  );
  return (
    <li aria-current={isCurrent}>
      <button type="button" class="panel-place" onClick={() => proposals.visit(index)}>
        {bitext.anchorName(proposal.anchor)}
      </button>
      {SIDES.map((side) => (
        <span key={side} class="panel-text clipped" dir="auto">
          {bitext[side].get(anchorKey(proposal.anchor, side))?.text}
        </span>
      ))}
      <span class="panel-text clipped muted" title={proposal.reason}>
        {proposal.reason}
      </span>
      {decision("Accept", "Y", true)}
      {decision("Reject", "⇧Y", false)}
    </li>
  );
}
