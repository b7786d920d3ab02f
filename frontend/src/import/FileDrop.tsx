import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { useAction } from "../api/useAction";
import { counted } from "../ui/format";
import { DropZone } from "../ui/DropZone";
import { ErrorNotice } from "../ui/ErrorNotice";
import { type Dropped, filesIn, sendFiles } from "./sending";
import type { Import } from "./types";

interface Props {
  title: string;
  into: { batch?: number; project?: number };
  onSent: (batch: Import) => void;
  children?: ComponentChildren;
}

export function FileDrop({ title, into, onSent, children }: Props) {
  const action = useAction();
  const [doing, setDoing] = useState("");
  const [entries] = useState<FileSystemEntry[]>([]);

  // A drop's folders can be asked for only while its event lasts.
  function noteEntries({ dataTransfer }: DragEvent) {
    const dropped = [...(dataTransfer?.items ?? [])].flatMap((item) => item.webkitGetAsEntry() ?? []);
    entries.splice(0, Infinity, ...(dropped.some((entry) => entry.isDirectory) ? dropped : []));
  }

  async function send(chosen: File[]) {
    setDoing("Sending…");
    const files: Dropped[] = entries.length
      ? await filesIn(entries.splice(0))
      : chosen.map((file) => ({ path: file.name, file }));
    if (!files.length) throw new Error("What was dropped holds no files.");
    const all = counted(files.length, "file");
    onSent(await sendFiles(files, into, (sent) => setDoing(`Sending ${sent ? `${sent} of ` : ""}${all}…`)));
  }

  return (
    <div class="stack file-drop" onDropCapture={noteEntries}>
      <DropZone
        title={action.busy ? doing : title}
        disabled={action.busy}
        onFiles={(files) => void action.run(() => send(files))}
      >
        {children}
      </DropZone>
      <ErrorNotice error={action.error} />
    </div>
  );
}
