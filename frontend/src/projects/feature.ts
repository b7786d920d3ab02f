import type { Feature } from "../shell/features";
import { BitextsTab } from "./BitextsTab";
import { ProjectPage } from "./ProjectPage";

export default {
  routes: { "/projects/:id/:tab?": ProjectPage },
  projectTabs: [{ slug: "bitexts", label: "Bitexts", order: 0, component: BitextsTab }],
} satisfies Feature;
