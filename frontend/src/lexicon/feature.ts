import type { Feature } from "../shell/features";
import { LexiconTab } from "./LexiconTab";

export default {
  projectTabs: [{ slug: "lexicon", label: "Lexicon", order: 50, component: LexiconTab }],
} satisfies Feature;
