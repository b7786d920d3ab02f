import { lazy } from "preact-iso";
import type { Feature } from "../shell/features";
import { session } from "../shell/session";
import { AgreementTab } from "./comparing/AgreementTab";
import { EvaluationTab } from "./evaluation/EvaluationView";
import { GuidelinesTab } from "./guidelines/GuidelinesTab";
import { ProgressTab } from "./progress/ProgressTab";
import { ReleasesTab } from "./releases/ReleasesTab";
import { MyWorkPage } from "./work/MyWorkPage";

export default {
  routes: {
    "/work": MyWorkPage,
    "/bitexts/:id": lazy(() => import("./bitext/BitextPage").then((module) => module.BitextPage)),
    "/bitexts/:id/compare": lazy(() =>
      import("./comparing/ComparePage").then((module) => module.ComparePage),
    ),
    "/bitexts/:id/adjudication": lazy(() =>
      import("./adjudication/AdjudicationPage").then((module) => module.AdjudicationPage),
    ),
  },
  navigation: [{ label: "My work", href: "/work", order: 10, shown: () => session.team && !!session.user }],
  projectTabs: [
    {
      slug: "progress",
      label: "Progress",
      order: 10,
      component: ProgressTab,
      shown: ({ role }) => role === "owner",
    },
    { slug: "guidelines", label: "Guidelines", order: 15, component: GuidelinesTab },
    { slug: "agreement", label: "Agreement", order: 20, component: AgreementTab },
    { slug: "evaluation", label: "Evaluation", order: 25, component: EvaluationTab },
    { slug: "releases", label: "Releases", order: 30, component: ReleasesTab },
  ],
} satisfies Feature;
