import { useState } from "preact/hooks";
import { api } from "../api/client";
import { session } from "../shell/session";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Door, useLinkToken } from "./Door";
import { Field, Form, NewPasswordField, type Fields } from "./Form";
import { ROLES } from "./roles";
import { SignInFields } from "./SignInPage";
import type { InvitationPreview } from "./types";

function Offer({ invitation: { created_by, role } }: { invitation: InvitationPreview }) {
  return (
    <p>
      {created_by ? `${created_by} invites you` : "You are invited"}
      {role ? (
        <>
          {" "}
          as <strong>{role}</strong>, who {ROLES[role].may}.
        </>
      ) : (
        " to make an account."
      )}
    </p>
  );
}

export function InvitationPage() {
  const { token, preview, error } = useLinkToken<InvitationPreview>("/invitations/preview/");
  const [hasAccount, setHasAccount] = useState(false);
  if (!preview) {
    return (
      <Door title="Invitation">
        <ErrorNotice error={error} />
        {error && (
          <a href="/">{session.user ? "Go to the start page" : "Sign in, if you have joined already"}</a>
        )}
      </Door>
    );
  }
  const { project } = preview;
  async function accept(fields: Fields = {}) {
    await api.post("/invitations/accept/", { ...fields, token });
    location.replace(project ? `/projects/${project.id}` : "/");
  }
  const signInAndAccept = (fields: Fields) => api.post("/sign-in/", fields).then(() => accept());
  const signOut = () => api.post("/sign-out/").then(() => location.reload());
  return (
    <Door title={project ? `Join ${project.name}` : "Join this team"}>
      <Offer invitation={preview} />
      {session.user ? (
        <>
          <Form verb={`Join as ${session.user.username}`} onSubmit={accept} />
          <button type="button" class="link" onClick={signOut}>
            Use another account
          </button>
        </>
      ) : (
        <>
          {hasAccount ? (
            <Form key="known" verb="Sign in and join" onSubmit={signInAndAccept}>
              <SignInFields />
            </Form>
          ) : (
            <Form key="new" verb="Create account" onSubmit={accept}>
              <Field
                label="Name"
                name="username"
                autocomplete="username"
                hint="Without spaces. You sign in with it, and it stands on the links that you confirm."
              />
              <NewPasswordField label="Password" name="password" />
              <Field
                label="Mail address (optional)"
                name="email"
                type="email"
                autocomplete="email"
                hint="For password resets and mailed exports."
                optional
              />
            </Form>
          )}
          <button type="button" class="link" onClick={() => setHasAccount(!hasAccount)}>
            {hasAccount ? "I am new here" : "I already have an account"}
          </button>
        </>
      )}
    </Door>
  );
}
