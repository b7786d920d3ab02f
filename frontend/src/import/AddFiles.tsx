import { useLocation } from "preact-iso";
import { api } from "../api/client";
import type { Bitext } from "../api/types";
import { useAction } from "../api/useAction";
import { DropZone } from "../ui/DropZone";
import { ErrorNotice } from "../ui/ErrorNotice";

export function AddFiles({ project }: { project?: number }) {
  const { route } = useLocation();
  const action = useAction();
  async function upload([source, target, ...more]: File[]) {
    if (!source || !target || more.length) throw new Error("Choose two files: a text and its translation.");
    const form = new FormData();
    form.set("source", source);
    form.set("target", target);
    if (project) form.set("project", String(project));
    route(`/alignments/${(await api.post<Bitext>("/bitexts/", form)).alignment!.id}`);
  }
  return (
    <>
      <DropZone
        title="Drop two files here, or choose them"
        disabled={action.busy}
        onFiles={(files) => action.run(() => upload(files))}
      >
        Subtitles, OPUS XML or plain text
      </DropZone>
      <ErrorNotice error={action.error} />
    </>
  );
}
