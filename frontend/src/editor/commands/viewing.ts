import { messageOf } from "../../api/client";
import { theme, toggleTheme } from "../../shell/theme";
import type { Editor } from "../editor";
import { preferences } from "../preferences";
import type { CommandGroup } from "./command";

function exportSaved(editor: Editor): void {
  editor.connection.queue.whenSaved().then(
    () => (editor.dialog.value = "export"),
    (error) => editor.tell(messageOf(error), { refused: true }),
  );
}

export const VIEWING: CommandGroup = {
  label: "View",
  commands: [
    {
      name: "play",
      label: "Play the link in the video",
      short: "Play",
      keys: ["V"],
      needs: "times",
      run: ({ video }) => video.playLink(),
    },
    {
      name: "open-video",
      label: "Open a video…",
      keys: ["Shift+V"],
      needs: "times",
      run: ({ video }) => video.choose(),
    },
    {
      name: "matches",
      label: "Underline matching words",
      keys: ["H"],
      checked: () => preferences.showMatches.value,
      run: () => (preferences.showMatches.value = !preferences.showMatches.value),
    },
    {
      name: "theme",
      label: "Dark theme",
      keys: ["Shift+T"],
      checked: () => theme.value === "dark",
      run: toggleTheme,
    },
    {
      name: "notes",
      label: "About the documents…",
      keys: ["Shift+O"],
      run: ({ dialog }) => (dialog.value = "notes"),
    },
    { name: "export", label: "Export…", short: "Export", keys: ["O"], run: exportSaved },
    { name: "keys", label: "List the keys", keys: ["?"], run: ({ dialog }) => (dialog.value = "keys") },
  ],
};
