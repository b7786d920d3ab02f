import { useState } from "preact/hooks";
import { api } from "../api/client";
import { useAction } from "../api/useAction";
import { useFetch } from "../api/useFetch";
import { ConfirmButton } from "../shell/ConfirmButton";
import { Page } from "../shell/Page";
import { session } from "../shell/session";
import { When } from "../shell/When";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Invitations } from "./Invitations";
import { ShownOnce } from "./ShownOnce";
import type { Account } from "./types";

function Actions({ person, onChange }: { person: Account; onChange: () => void }) {
  const { id, username, is_admin } = person;
  const action = useAction();
  const [link, setLink] = useState<string>();
  const change = (standing: Partial<Account>) => api.patch(`/users/${id}/`, standing).then(onChange);
  const makeLink = async () => setLink((await api.post<{ link: string }>(`/users/${id}/reset-link/`)).link);
  return (
    <>
      {person.is_active ? (
        <>
          <button type="button" class="button" onClick={() => action.run(makeLink)}>
            Reset link
          </button>
          <ConfirmButton
            verb={is_admin ? "Demote" : "Promote"}
            title={is_admin ? `Make ${username} an ordinary member?` : `Make ${username} an administrator?`}
            onConfirm={() => change({ is_admin: !is_admin })}
          >
            An administrator can reset anyone’s password, and deactivate any other account.
          </ConfirmButton>
          <ConfirmButton
            verb="Deactivate"
            title={`Deactivate ${username}?`}
            onConfirm={() => change({ is_active: false })}
          >
            They are signed out, and their API tokens and invitations stop working. Their work stays. You
            become the owner of any project that has no other.
          </ConfirmButton>
        </>
      ) : (
        <button type="button" class="button" onClick={() => action.run(() => change({ is_active: true }))}>
          Reactivate
        </button>
      )}
      <ErrorNotice error={action.error} />
      {link && (
        <Dialog title={`Password reset for ${username}`} onClose={() => setLink(undefined)}>
          <ShownOnce label="Reset link" secret={link}>
            Send it to {username} alone. It works once, for 24 hours.
          </ShownOnce>
        </Dialog>
      )}
    </>
  );
}

export function PeoplePage() {
  const { data: people, error, reload } = useFetch<Account[]>("/users/");
  return (
    <Page title="People">
      <h1>People</h1>
      <ErrorNotice error={error} />
      {people && (
        <table class="table listing members">
          <thead>
            <tr>
              <th>Name</th>
              <th>Mail address</th>
              <th>Last sign-in</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {people.map((person) => (
              <tr key={person.id}>
                <th scope="row">
                  <bdi>{person.username}</bdi>
                  {person.is_admin && <span class="muted remark"> administrator</span>}
                  {!person.is_active && <span class="muted remark"> deactivated</span>}
                </th>
                <td class="mail">{person.email}</td>
                <td>
                  <When at={person.last_login} />
                </td>
                <td class="row-actions">
                  {person.id !== session.user?.id && <Actions person={person} onChange={reload} />}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {people && <Invitations />}
    </Page>
  );
}
