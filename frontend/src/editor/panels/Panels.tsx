import type { EditorProps } from "../editor";
import { LinkSummary } from "../explanation/LinkSummary";
import { focusList } from "../list/focus";
import { clamp } from "../../ui/sorted";
import { preferences } from "../preferences";
import { VideoBox } from "../timeline/VideoBox";
import { panelsFor, togglePanelNumber } from "./panel-table";
import "./panels.css";

const HEIGHTS = { least: 100, most: 700, step: 30 };

/** The foot of the editor: the panels' tabs beside the summary of the cursor's link, and the open panel. */
export function Panels({ editor }: EditorProps) {
  const panels = panelsFor(editor);
  const open = panels.find(({ id }) => id === preferences.panel.value);
  const isExpanded = open !== undefined || editor.video.url.value !== null;
  return (
    <aside class="panels" aria-label="Panels">
      {isExpanded && <Resizer />}
      <div class="panel-bar">
        <div class="panel-tabs">
          {panels.map(({ id, label }, at) => (
            <button
              key={id}
              type="button"
              aria-expanded={id === open?.id}
              title={`${label} (${at + 1})`}
              onClick={(event) => {
                togglePanelNumber(editor, at + 1);
                if (event.detail) focusList();
              }}
            >
              {label}
            </button>
          ))}
        </div>
        <LinkSummary editor={editor} />
      </div>
      {isExpanded && (
        <div class="panel-area" style={{ height: `${preferences.panelHeight.value}px` }}>
          {open && (
            <section key={open.id} class="panel" aria-label={open.label} tabIndex={0}>
              <open.component editor={editor} />
            </section>
          )}
          <VideoBox key="video" editor={editor} />
        </div>
      )}
    </aside>
  );
}

function Resizer() {
  const height = preferences.panelHeight;
  const grow = (pixels: number) => (height.value = clamp(height.value + pixels, HEIGHTS.least, HEIGHTS.most));
  return (
    <div
      class="panel-resizer"
      role="separator"
      tabIndex={0}
      aria-label="Panel height"
      aria-valuemin={HEIGHTS.least}
      aria-valuemax={HEIGHTS.most}
      aria-valuenow={Math.round(height.value)}
      onKeyDown={({ key }) => grow({ ArrowUp: HEIGHTS.step, ArrowDown: -HEIGHTS.step }[key] ?? 0)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) =>
        event.currentTarget.hasPointerCapture(event.pointerId) && grow(-event.movementY)
      }
    />
  );
}
