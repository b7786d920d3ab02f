import { UserPlus } from "lucide-preact";
import { useLocation } from "preact-iso";
import { useState } from "preact/hooks";
import { api } from "../api/client";
import type { Project } from "../api/types";
import { useAction } from "../api/useAction";
import { useFetch } from "../api/useFetch";
import { ConfirmButton } from "../shell/ConfirmButton";
import { session } from "../shell/session";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Field, Form } from "./Form";
import { Invitations } from "./Invitations";
import { RoleField, ROLES, RoleSelect } from "./roles";
import type { Member } from "./types";

interface RowProps {
  project: Project;
  member: Member;
  onChange: () => void;
}

function MemberRow({ project, member, onChange }: RowProps) {
  const { route } = useLocation();
  const action = useAction();
  const path = `/projects/${project.id}/members/${member.id}/`;
  const [isOwn, manages] = [member.id === session.user?.id, project.role === "owner"];
  const remove = () => api.delete(path).then(() => (isOwn ? route("/") : onChange()));
  // One's own role is changed by another owner: a slip in the list could not be taken back.
  const isChangeable = manages && !isOwn;
  const [chosen, setChosen] = useState<string>();
  function changeRole(role: string) {
    setChosen(role);
    void action.run(async () => {
      try {
        await api.put(path, { role });
      } catch (error) {
        setChosen(undefined);
        throw error;
      }
    });
  }
  const role = (chosen ?? member.role) as Member["role"];
  return (
    <tr>
      <th scope="row">
        <bdi>{member.username}</bdi>
        {isOwn && <span class="muted remark"> you</span>}
        {!member.is_active && <span class="muted remark"> deactivated</span>}
      </th>
      <td>
        {isChangeable ? (
          <RoleSelect
            aria-label={`Role of ${member.username}`}
            value={role}
            onChange={(event) => changeRole(event.currentTarget.value)}
          />
        ) : (
          ROLES[role].label
        )}
        <ErrorNotice error={action.error} />
      </td>
      <td class="muted role-summary">{ROLES[role].may}</td>
      <td class="row-actions">
        {isOwn ? (
          <ConfirmButton verb="Leave" title={`Leave ${project.name}?`} onConfirm={remove}>
            You will no longer see the project. Your work stays in it.
          </ConfirmButton>
        ) : (
          manages && (
            <ConfirmButton verb="Remove" title={`Remove ${member.username}?`} onConfirm={remove}>
              They will no longer see the project. Their work stays in it, under their name.
            </ConfirmButton>
          )
        )}
      </td>
    </tr>
  );
}

export function MembersTab({ project }: { project: Project }) {
  const path = `/projects/${project.id}/members/`;
  const { data: members, error, reload } = useFetch<Member[]>(path);
  const [adding, setAdding] = useState(false);
  const close = () => setAdding(false);
  const manages = project.role === "owner";
  return (
    <>
      <section class="stack">
        <div class="cluster spread">
          <h2>Members</h2>
          {manages && (
            <button type="button" class="button" onClick={() => setAdding(true)}>
              <UserPlus /> Add by name
            </button>
          )}
        </div>
        <ErrorNotice error={error} />
        {members && (
          <table class="table listing members">
            <thead>
              <tr>
                <th>Name</th>
                <th colSpan={2}>Role</th>
                <td />
              </tr>
            </thead>
            <tbody>
              {members.map((member) => (
                <MemberRow key={member.id} project={project} member={member} onChange={reload} />
              ))}
            </tbody>
          </table>
        )}
      </section>
      {manages && <Invitations project={project.id} />}
      {adding && (
        <Dialog title="Add someone who has an account" onClose={close}>
          <Form verb="Add" onSubmit={(fields) => api.post(path, fields).then(reload).then(close)}>
            <Field label="Name" name="username" autocomplete="off" autofocus />
            <RoleField />
          </Form>
        </Dialog>
      )}
    </>
  );
}
