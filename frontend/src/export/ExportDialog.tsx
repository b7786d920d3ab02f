import { apiUrl } from "../api/client";
import { Dialog } from "../ui/Dialog";

interface Props {
  alignment: number;
  timed: boolean;
  onClose: () => void;
}

export function ExportDialog({ alignment, onClose }: Props) {
  return (
    <Dialog title="Export" onClose={onClose}>
      <a class="button primary" href={apiUrl(`/alignments/${alignment}/export/`)} download>
        Download
      </a>
    </Dialog>
  );
}
