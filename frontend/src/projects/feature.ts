import type { Feature } from "../shell/features";
import { BitextActions, BitextDetailsLink, ProjectActions } from "./actions";
import { BinPage } from "./BinPage";
import { BitextsTab } from "./BitextsTab";
import { ProjectPage } from "./ProjectPage";

export default {
  routes: { "/projects/:id/:tab?": ProjectPage, "/bin": BinPage },
  navigation: [{ label: "Bin", href: "/bin", order: 90 }],
  projectTabs: [{ slug: "bitexts", label: "Bitexts", order: 0, component: BitextsTab }],
  projectActions: [{ order: 90, component: ProjectActions }],
  bitextActions: [
    { order: 0, component: BitextDetailsLink },
    { order: 90, component: BitextActions },
  ],
} satisfies Feature;
