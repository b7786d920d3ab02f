import { lazy } from "preact-iso";
import type { Feature } from "../shell/features";
import { CaptionsPage, CaptionsTab } from "./CaptionsPage";

const TrackPage = lazy(() => import("./editor/TrackPage").then((module) => module.TrackPage));

export default {
  routes: { "/captions": CaptionsPage, "/captions/:id": TrackPage },
  navigation: [{ label: "Captions", href: "/captions", order: 30 }],
  projectTabs: [{ slug: "captions", label: "Captions", order: 40, component: CaptionsTab }],
} satisfies Feature;
