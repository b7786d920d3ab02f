import type { Feature } from "../shell/features";
import { JobsPage } from "./JobsPage";

export default {
  routes: { "/jobs": JobsPage },
  navigation: [{ label: "Jobs", href: "/jobs", order: 80 }],
} satisfies Feature;
