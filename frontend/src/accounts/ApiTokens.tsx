import { Plus } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import { useFetch } from "../api/useFetch";
import { ConfirmButton } from "../shell/ConfirmButton";
import { When } from "../shell/When";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Field, Form, type Fields } from "./Form";
import { ShownOnce } from "./ShownOnce";
import type { ApiToken } from "./types";

function NewToken({ onMade, onClose }: { onMade: () => void; onClose: () => void }) {
  const [token, setToken] = useState<string>();
  async function create(fields: Fields) {
    setToken((await api.post<{ token: string }>("/account/tokens/", fields)).token);
    onMade();
  }
  return (
    <Dialog title="New API token" onClose={onClose}>
      {token ? (
        <ShownOnce label="Token" secret={token}>
          Copy it now: it is not shown again. Whoever has it can read and change all that you can.
        </ShownOnce>
      ) : (
        <Form verb="Create" onSubmit={create}>
          <Field label="What it is for" name="name" autocomplete="off" autofocus />
        </Form>
      )}
    </Dialog>
  );
}

export function ApiTokens() {
  const { data: tokens, error, reload } = useFetch<ApiToken[]>("/account/tokens/");
  const [adding, setAdding] = useState(false);
  return (
    <section class="stack">
      <div class="cluster spread">
        <h2>API tokens</h2>
        <button type="button" class="button" onClick={() => setAdding(true)}>
          <Plus /> New token
        </button>
      </div>
      <p class="muted">
        A script acts as you by sending <code>Authorization: Bearer TOKEN</code>.
      </p>
      <ErrorNotice error={error} />
      {!!tokens?.length && (
        <table class="table listing">
          <thead>
            <tr>
              <th>Token</th>
              <th>Made</th>
              <th>Last used</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {tokens.map(({ id, name, created_at, last_used_at }) => (
              <tr key={id}>
                <th scope="row">
                  <bdi>{name}</bdi>
                </th>
                <td>
                  <When at={created_at} />
                </td>
                <td>
                  <When at={last_used_at} />
                </td>
                <td class="row-actions">
                  <ConfirmButton
                    verb="Revoke"
                    title={`Revoke ${name}?`}
                    onConfirm={() => api.delete(`/account/tokens/${id}/`).then(reload)}
                  >
                    Scripts that use it stop working at once.
                  </ConfirmButton>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {adding && <NewToken onMade={reload} onClose={() => setAdding(false)} />}
    </section>
  );
}
