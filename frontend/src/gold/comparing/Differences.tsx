import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Named } from "../../api/types";
import { useFetch } from "../../api/useFetch";
import { count } from "../../ui/format";
import { ErrorNotice } from "../../ui/ErrorNotice";
import { Pager } from "../../ui/Pager";
import type { ComparedPair, Comparison } from "../types";
import { editorUrl, InContext } from "./LinkRows";

export function comparisonUrl({ bitext, first, second }: ComparedPair): string {
  return `/bitexts/${bitext.id}/compare?first=${first.id}&second=${second.id}`;
}

interface Props {
  first: Named;
  second: Named;
  /** The first is the gold, so the second's links are right or wrong. */
  judged: boolean;
  head?: (comparison: Comparison) => ComponentChildren;
}

/** Give it a key for the pair, so that another pair starts on its first page. */
export function Differences({ first, second, judged, head }: Props) {
  const [page, setPage] = useState(1);
  const top = useRef<HTMLDivElement>(null);
  const { data, error } = useFetch<Comparison>(`/alignments/${first.id}/comparison/`, {
    query: { other: second.id, page },
  });
  if (!data) return <ErrorNotice error={error} />;

  function turn(to: number) {
    setPage(to);
    top.current?.scrollIntoView();
  }

  return (
    <div class="stack" ref={top}>
      <ErrorNotice error={error} />
      {head?.(data)}
      <p class="muted">
        {data.count
          ? `They differ in ${count(data.count)} ${data.count === 1 ? "stretch" : "stretches"}`
          : "They have the same links"}
        {data.sampled && " within the sample"}.
      </p>
      {data.results.map((stretch, at) => (
        <div key={at} class="pair-versions">
          {[first, second].map(({ id, name }, version) => (
            <div key={version} class="pair-version">
              <div class="pair-head">
                <bdi>{name}</bdi>
                <a href={editorUrl(id, stretch.versions[version]![0]!)}>Open in the editor</a>
              </div>
              <InContext
                stretch={stretch}
                links={stretch.versions[version]!}
                texts={data.texts}
                marks={judged ? "verdict" : "confirmed"}
              />
            </div>
          ))}
        </div>
      ))}
      <Pager of={data} page={page} onChange={turn} />
    </div>
  );
}
