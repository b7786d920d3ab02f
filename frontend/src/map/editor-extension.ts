import type { EditorExtension } from "../editor/extension";
import { MapPanel } from "./MapPanel";

export default {
  panels: [{ id: "map", label: "Map", order: 30, component: MapPanel }],
} satisfies EditorExtension;
