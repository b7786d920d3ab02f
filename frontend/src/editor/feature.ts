import { lazy } from "preact-iso";
import type { Feature } from "../shell/features";

export default {
  routes: { "/alignments/:id": lazy(() => import("./EditorPage").then((module) => module.EditorPage)) },
} satisfies Feature;
