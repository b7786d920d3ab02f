import { Dialog } from "../../ui/Dialog";
import type { DialogProps } from "../editor";
import { panelsFor } from "../panels/panel-table";
import { chordLabel } from "../../ui/chords";
import { groupsFor } from "./table";
import "./commands.css";

const GESTURES = [
  ["Set or move an anchor", "Click each side"],
  ["Remove an anchor", "Click it"],
  ["Select a sentence", "Click its number"],
  ["Select a range", "⇧click"],
  ["Confirm or unconfirm", "Click the middle"],
  ["Edit a sentence", "Double-click"],
];

export function KeysDialog({ editor, onClose }: DialogProps) {
  const panels = panelsFor(editor).map(({ label }, at) => ({ label, keys: [String(at + 1)] }));
  return (
    <Dialog title="Keys" onClose={onClose} wide>
      <div class="key-groups" tabIndex={0} role="group" aria-label="Keys by group">
        {[...groupsFor(editor), { label: "Panels", commands: panels }].map(({ label, commands }) => (
          <section key={label}>
            <h3>{label}</h3>
            <dl>
              {commands.map((command) => (
                <div key={command.label}>
                  <dt>{command.label.replace("…", "")}</dt>
                  <dd>
                    {command.keys.slice(0, 2).map((chord) => (
                      <kbd key={chord}>{chordLabel(chord)}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
        {editor.alignment.can_edit && (
          <section>
            <h3>Mouse</h3>
            <dl>
              {GESTURES.map(([action, gesture]) => (
                <div key={action}>
                  <dt>{action}</dt>
                  <dd class="muted">{gesture}</dd>
                </div>
              ))}
            </dl>
          </section>
        )}
      </div>
    </Dialog>
  );
}
