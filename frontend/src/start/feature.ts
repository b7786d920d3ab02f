import type { Feature } from "../shell/features";
import { StartPage } from "./StartPage";

export default {
  routes: { "/": StartPage },
  navigation: [{ label: "Start", href: "/", order: 0 }],
} satisfies Feature;
