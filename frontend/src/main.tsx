import "./ui/tokens.css";
import "./ui/base.css";
import "./ui/controls.css";
import "./shell/theme";
import { render } from "preact";
import type { EditorExtension } from "./editor/extension";
import { registerExtensions } from "./editor/handle";
import { App } from "./shell/App";
import { type Feature, registerFeatures } from "./shell/features";
import { ignoreRepeats } from "./ui/repeats";

const features = import.meta.glob<Feature>("./*/feature.ts", { eager: true, import: "default" });
const extensions = import.meta.glob<EditorExtension>("./*/editor-extension.ts", {
  eager: true,
  import: "default",
});

registerFeatures(Object.values(features));
registerExtensions(Object.values(extensions));
ignoreRepeats();
render(<App />, document.getElementById("app")!);
