import type { AnyComponent } from "preact";
import type { Bitext, Project, Role } from "../api/types";

/** What a feature folder adds to the application, as the default export of its `feature.ts`. */
export interface Feature {
  /** Pages by path, such as "/alignments/:id". Wrap large ones in preact-iso's `lazy`. */
  routes?: Record<string, AnyComponent<never>>;
  /** Pages that need no sign-in. The server lists them too, in config/views.py. */
  openRoutes?: Record<string, AnyComponent<never>>;
  /** Links in the top bar. */
  navigation?: { label: string; href: string; order: number; shown?: () => boolean }[];
  /** Controls at the far end of the top bar. */
  topBar?: Slot<object>[];
  /** Shown over every page, the editors too. */
  overlays?: Slot<object>[];
  /** Tabs of a project's page, at /projects/:id/:slug. */
  projectTabs?: ProjectTab[];
  /** Links and buttons beside a project's heading. `onChange` fetches the project again. */
  projectActions?: Slot<ProjectActionProps>[];
  /** Links and buttons at the end of a bitext's row. `onChange` fetches the list again. */
  bitextActions?: Slot<BitextActionProps>[];
}

/** The component returns null where it does not apply. */
export interface Slot<Props> {
  order: number;
  component: AnyComponent<Props>;
}

export interface ProjectActionProps {
  project: Project;
  onChange: () => void;
}

export interface BitextActionProps {
  bitext: Bitext;
  /** The user's, in the bitext's project. */
  role: Role | undefined;
  onChange: () => void;
}

export interface ProjectTab {
  slug: string;
  label: string;
  order: number;
  component: AnyComponent<{ project: Project }>;
  shown?: (project: Project) => boolean;
}

const registered: Feature[] = [];

export function registerFeatures(found: Feature[]): void {
  registered.push(...found);
}

export function features(): Feature[] {
  return registered;
}

/** What all features add in one place, in order. */
export function added<Item extends { order: number }>(
  pick: (feature: Feature) => Item[] | undefined,
): Item[] {
  return features()
    .flatMap((feature) => pick(feature) ?? [])
    .sort((a, b) => a.order - b.order);
}
