import { Upload } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import "./drop-zone.css";

interface Props {
  title: string;
  disabled?: boolean;
  onFiles: (files: File[]) => void;
  children?: ComponentChildren;
}

export function DropZone({ title, disabled, onFiles, children }: Props) {
  const [hovered, setHovered] = useState(false);
  function over(event: DragEvent) {
    event.preventDefault();
    setHovered(true);
  }
  function drop(event: DragEvent) {
    event.preventDefault();
    setHovered(false);
    if (!disabled) onFiles([...(event.dataTransfer?.files ?? [])]);
  }
  function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    onFiles([...(input.files ?? [])]);
    input.value = "";
  }
  return (
    <label
      class={hovered ? "drop-zone hovered" : "drop-zone"}
      onDragOver={over}
      onDragLeave={() => setHovered(false)}
      onDrop={drop}
    >
      <Upload aria-hidden="true" />
      <strong>{title}</strong>
      <span class="muted">{children}</span>
      <input class="visually-hidden" type="file" multiple disabled={disabled} onChange={choose} />
    </label>
  );
}
