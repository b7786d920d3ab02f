import type { ExtensionProps } from "../../editor/extension";
import { briefFor } from "../work/brief";
import { GuidelinesText } from "./GuidelinesText";

export function GuidelinesPanel({ editor }: ExtensionProps) {
  return <GuidelinesText text={briefFor(editor.alignment.value.id)?.guidelines ?? ""} />;
}
