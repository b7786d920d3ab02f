import { type ComponentType, h } from "preact";
import { onFirstUse } from "../../ui/onFirstUse";
import { PROPOSALS_PANEL } from "../anchors/proposals";
import { ProposalsPanel } from "../anchors/ProposalsPanel";
import type { Editor, EditorProps } from "../editor";
import { extensions, handleOf } from "../handle";
import { HistoryPanel } from "../history/HistoryPanel";
import { CommentsPanel } from "../marks/CommentsPanel";
import { preferences } from "../preferences";
import { ClockPanel } from "../timeline/ClockPanel";
import { TimelinePanel } from "../timeline/TimelinePanel";

export interface Panel {
  id: string;
  label: string;
  order: number;
  component: ComponentType<EditorProps>;
  shown?: (editor: Editor) => boolean;
}

const panels = onFirstUse((): Panel[] => [
  { id: "timeline", label: "Timeline", order: 10, component: TimelinePanel, shown: ({ isTimed }) => isTimed },
  { id: "clock", label: "Clock", order: 20, component: ClockPanel, shown: ({ isTimed }) => isTimed },
  { id: "history", label: "History", order: 50, component: HistoryPanel },
  { id: "comments", label: "Comments", order: 60, component: CommentsPanel },
  {
    id: PROPOSALS_PANEL,
    label: "Proposals",
    order: 70,
    component: ProposalsPanel,
    shown: ({ traits }) => traits.can_edit && !traits.unaided,
  },
  ...extensions()
    .flatMap((extension) => extension.panels ?? [])
    .map((panel) => ({
      ...panel,
      component: ({ editor }: EditorProps) => h(panel.component, { editor: handleOf(editor) }),
      shown: ({ traits }: Editor) => panel.shown?.(traits) ?? true,
    })),
]);

export function panelsFor(editor: Editor): Panel[] {
  return panels()
    .filter((panel) => panel.shown?.(editor) ?? true)
    .sort((a, b) => a.order - b.order);
}

export function togglePanel(id: string): void {
  preferences.panel.value = preferences.panel.value === id ? "" : id;
}

export function togglePanelNumber(editor: Editor, number: number): void {
  const panel = panelsFor(editor)[number - 1];
  if (panel) togglePanel(panel.id);
}
