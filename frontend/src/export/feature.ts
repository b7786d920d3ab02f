import type { Feature } from "../shell/features";
import { ExportTab } from "./ExportTab";

export default {
  projectTabs: [{ slug: "export", label: "Export", order: 60, component: ExportTab }],
} satisfies Feature;
