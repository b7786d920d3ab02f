import type { EditorExtension } from "../editor/extension";
import { GuidelinesPanel } from "./guidelines/GuidelinesPanel";
import { briefFor } from "./work/brief";
import { TaskItem } from "./work/TaskItem";

export default {
  headerItems: [{ order: 10, component: TaskItem }],
  panels: [
    {
      id: "guidelines",
      label: "Guidelines",
      order: 80,
      component: GuidelinesPanel,
      shown: ({ id }) => !!briefFor(id)?.guidelines,
    },
  ],
} satisfies EditorExtension;
