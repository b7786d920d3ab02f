import "./ui/tokens.css";
import "./ui/base.css";
import "./ui/controls.css";
import "./shell/theme";
import { render } from "preact";
import { App } from "./shell/App";
import { ignoreRepeats } from "./ui/repeats";

ignoreRepeats();
render(<App />, document.getElementById("app")!);
