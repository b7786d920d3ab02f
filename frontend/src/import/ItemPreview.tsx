import { ArrowLeftRight } from "lucide-preact";
import { api } from "../api/client";
import { AlignmentCard } from "./AlignmentCard";
import { DocumentCard } from "./DocumentCard";
import type { Desk, Item } from "./types";

export function swap({ path, change }: Desk, item: Item) {
  const changes = item.format
    ? { swapped: !item.swapped }
    : { files: item.files.map(({ id }) => id).reverse() };
  return change(() => api.patch(`${path}/items/${item.id}/`, changes));
}

export function ItemPreview({ desk, item, removable }: { desk: Desk; item: Item; removable?: boolean }) {
  const mayBeLinePairs =
    !item.format && item.files.every(({ name }) => /\.(txt|[a-z]{2})(\.gz)?$/i.test(name));
  const asLinePairs = () =>
    desk.change(() => api.patch(`${desk.path}/items/${item.id}/`, { format: "moses" }));
  return (
    <div class="stack">
      {item.format ? (
        <AlignmentCard desk={desk} item={item} removable={removable} />
      ) : (
        <div class="sides">
          {item.files.map((file, at) => (
            <DocumentCard
              key={file.id}
              desk={desk}
              file={file}
              side={at ? "Target" : "Source"}
              removable={removable}
            />
          ))}
        </div>
      )}
      <div class="cluster centred">
        <button type="button" class="button" onClick={() => swap(desk, item)}>
          <ArrowLeftRight /> Swap source and target
        </button>
        {mayBeLinePairs && (
          <button type="button" class="button" onClick={asLinePairs}>
            They are already aligned, line by line
          </button>
        )}
      </div>
    </div>
  );
}
