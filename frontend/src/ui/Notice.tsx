import { X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import "./notice.css";

interface Props {
  tone?: "" | "warning" | "error";
  onDismiss?: () => void;
  children: ComponentChildren;
}

/** A message that floats over the work, inside a `.floating-notices`. */
export function Notice({ tone = "", onDismiss, children }: Props) {
  return (
    <div class={`editor-notice ${tone}`} role={tone === "error" ? "alert" : undefined}>
      {children}
      {onDismiss && (
        <button type="button" class="button quiet icon" aria-label="Dismiss" onClick={onDismiss}>
          <X />
        </button>
      )}
    </div>
  );
}
