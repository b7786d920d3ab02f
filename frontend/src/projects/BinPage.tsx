import { api } from "../api/client";
import type { Named } from "../api/types";
import { useAction } from "../api/useAction";
import { useFetch } from "../api/useFetch";
import { ConfirmButton } from "../shell/ConfirmButton";
import { Page } from "../shell/Page";
import { When } from "../shell/When";
import { ErrorNotice } from "../ui/ErrorNotice";
import { bitextCount } from "./ProjectList";

interface Bin {
  projects: (Named & { deleted_at: string; bitext_count: number })[];
  bitexts: (Named & { deleted_at: string; project: Named })[];
  alignments: (Named & { deleted_at: string; bitext: Named })[];
}

const FOR_GOOD = "All that it holds is erased, with its history and stored files. This cannot be undone.";

function newestFirst({ projects, bitexts, alignments }: Bin) {
  return [
    ...alignments.map((alignment) => ({
      ...alignment,
      path: `/bin/alignments/${alignment.id}/`,
      what: `Alignment of ${alignment.bitext.name}`,
    })),
    ...projects.map((project) => ({
      ...project,
      path: `/bin/projects/${project.id}/`,
      what: `Project with ${bitextCount(project.bitext_count)}`,
    })),
    ...bitexts.map((bitext) => ({
      ...bitext,
      path: `/bin/bitexts/${bitext.id}/`,
      what: `Bitext of ${bitext.project.name}`,
    })),
  ].sort((a, b) => Date.parse(b.deleted_at) - Date.parse(a.deleted_at));
}

export function BinPage() {
  const { data, error, reload } = useFetch<Bin>("/bin/");
  const action = useAction();
  const items = data && newestFirst(data);
  // Only what the page shows, whatever was put in the bin since.
  async function empty() {
    for (const { path } of items ?? []) await api.delete(path);
  }
  return (
    <Page title="Bin">
      <div class="cluster spread">
        <h1>Bin</h1>
        {!!items?.length && (
          <ConfirmButton
            verb="Empty the bin"
            title="Delete everything in the bin for good?"
            onConfirm={() => empty().finally(reload)}
          >
            {FOR_GOOD}
          </ConfirmButton>
        )}
      </div>
      <ErrorNotice error={error ?? action.error} />
      {items?.length === 0 && (
        <p class="muted">
          The bin is empty. Deleted projects, bitexts and alignments wait here until you restore or erase
          them.
        </p>
      )}
      {!!items?.length && (
        <table class="table listing">
          <thead>
            <tr>
              <th>Name</th>
              <th>What</th>
              <th>Deleted</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {items.map(({ path, name, what, deleted_at }) => (
              <tr key={path}>
                <th scope="row">
                  <bdi>{name}</bdi>
                </th>
                <td>{what}</td>
                <td>
                  <When at={deleted_at} />
                </td>
                <td class="row-actions">
                  <button
                    type="button"
                    class="button"
                    onClick={() => action.run(() => api.post(`${path}restore/`).finally(reload))}
                  >
                    Restore
                  </button>
                  <ConfirmButton
                    verb="Delete for good"
                    title={`Delete ${name} for good?`}
                    onConfirm={() => api.delete(path).then(reload)}
                  >
                    {FOR_GOOD}
                  </ConfirmButton>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Page>
  );
}
