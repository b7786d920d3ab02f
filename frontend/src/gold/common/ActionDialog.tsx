import type { ComponentProps } from "preact";
import { FormDialog } from "../../ui/FormDialog";
import "./common.css";

export function ActionDialog(props: ComponentProps<typeof FormDialog>) {
  return <FormDialog class="gold-form" {...props} />;
}
