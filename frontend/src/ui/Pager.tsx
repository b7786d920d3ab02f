import type { Page } from "../api/types";

const PAGE_SIZE = 50;

interface Props {
  of: Page<unknown>;
  page: number;
  onChange: (page: number) => void;
}

export function Pager({ of, page, onChange }: Props) {
  if (page === 1 && !of.next) return null;
  const first = (page - 1) * PAGE_SIZE + 1;
  return (
    <div class="cluster">
      <button
        type="button"
        class="button"
        data-repeats
        disabled={page === 1}
        onClick={() => onChange(page - 1)}
      >
        Previous
      </button>
      <button
        type="button"
        class="button"
        data-repeats
        disabled={!of.next}
        onClick={() => onChange(page + 1)}
      >
        Next
      </button>
      <span class="muted">
        {first} to {first + of.results.length - 1} of {of.count.toLocaleString("en")}
      </span>
    </div>
  );
}
