import { Link } from "lucide-preact";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import { useAction } from "../api/useAction";
import { useFetch } from "../api/useFetch";
import { When } from "../shell/When";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Field, Form, type Fields } from "./Form";
import { RoleField, ROLES } from "./roles";
import { ShownOnce } from "./ShownOnce";
import type { Invitation } from "./types";

interface Props {
  /** Without one, a link gives an account alone. */
  project?: number;
}

function NewInvitation({ project, onMade, onClose }: Props & { onMade: () => void; onClose: () => void }) {
  const [made, setMade] = useState<Invitation & { link: string }>();
  async function create(fields: Fields) {
    setMade(await api.post("/invitations/", { ...fields, project }));
    onMade();
  }
  return (
    <Dialog title="Invite someone" onClose={onClose}>
      {made ? (
        <ShownOnce label="Invitation link" secret={made.link}>
          Send it to one person. It works once, until <When at={made.expires_at} />, and is not shown again.
        </ShownOnce>
      ) : (
        <Form verb="Create link" onSubmit={create}>
          <Field
            label="For whom (optional)"
            name="note"
            hint="To tell the open invitations apart. They do not see it."
            autocomplete="off"
            optional
            autofocus
          />
          {project && <RoleField />}
          <label class="field">
            Expires after
            <select name="days">
              {[1, 7, 30].map((days) => (
                <option key={days} value={days} selected={days === 7}>
                  {days === 1 ? "1 day" : `${days} days`}
                </option>
              ))}
            </select>
          </label>
        </Form>
      )}
    </Dialog>
  );
}

export function Invitations({ project }: Props) {
  const {
    data: invitations,
    error,
    reload,
  } = useFetch<Invitation[]>("/invitations/", { query: { project } });
  const [inviting, setInviting] = useState(false);
  const action = useAction();
  const revoke = (id: number) => action.run(() => api.delete(`/invitations/${id}/`).finally(reload));
  return (
    <section class="stack">
      <div class="cluster spread">
        <h2>Invitations</h2>
        <button type="button" class="button primary" onClick={() => setInviting(true)}>
          <Link /> Invite someone
        </button>
      </div>
      <ErrorNotice error={error ?? action.error} />
      {invitations?.length === 0 && (
        <p class="muted">
          None is open.{" "}
          {project
            ? "A link lets one person join this project, with a new account or the one they have."
            : "A link from here gives an account alone. To give a role too, invite from a project’s Members tab."}
        </p>
      )}
      {!!invitations?.length && (
        <table class="table listing">
          <thead>
            <tr>
              <th>For</th>
              {project && <th>Role</th>}
              <th>Made by</th>
              <th>Expires</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {invitations.map(({ id, note, role, created_by, expires_at }) => (
              <tr key={id}>
                <th scope="row">
                  <bdi>{note || "Whoever has the link"}</bdi>
                </th>
                {role && <td>{ROLES[role].label}</td>}
                <td>{created_by ?? "The command line"}</td>
                <td>
                  <When at={expires_at} />
                </td>
                <td class="row-actions">
                  <button type="button" class="button" onClick={() => revoke(id)}>
                    Revoke
                  </button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {inviting && <NewInvitation project={project} onMade={reload} onClose={() => setInviting(false)} />}
    </section>
  );
}
