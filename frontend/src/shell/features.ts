import type { AnyComponent } from "preact";
import type { Project } from "../api/types";

/** What a feature folder adds to the application, as the default export of its `feature.ts`. */
export interface Feature {
  /** Pages by path, such as "/alignments/:id". Wrap large ones in preact-iso's `lazy`. */
  routes?: Record<string, AnyComponent<never>>;
  /** Links in the top bar. */
  navigation?: { label: string; href: string; order: number; shown?: () => boolean }[];
  /** Tabs of a project's page, at /projects/:id/:slug. */
  projectTabs?: ProjectTab[];
}

export interface ProjectTab {
  slug: string;
  label: string;
  order: number;
  component: AnyComponent<{ project: Project }>;
  shown?: (project: Project) => boolean;
}

const modules = import.meta.glob<Feature>("../*/feature.ts", { eager: true, import: "default" });

export function features(): Feature[] {
  return Object.values(modules);
}
