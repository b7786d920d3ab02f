import { useEffect, useState } from "preact/hooks";
import { api } from "../api/client";
import { session } from "../shell/session";
import { destination } from "./destination";
import { Door } from "./Door";
import { Field, Form, PasswordField, type Fields } from "./Form";

export function SignInFields() {
  return (
    <>
      <Field label="Name" name="username" autocomplete="username" />
      <PasswordField label="Password" />
    </>
  );
}

function goOn() {
  location.replace(destination(location.href));
}

function Forgotten({ onBack }: { onBack: () => void }) {
  return (
    <Door title="Reset your password">
      {session.mail ? (
        <Form
          verb="Mail me a link"
          done="If that account has a mail address, a link is on its way. If none comes, ask an administrator."
          onSubmit={(fields) => api.post("/password-reset/request/", fields)}
        >
          <Field label="Name or mail address" name="account" autocomplete="username" />
        </Form>
      ) : (
        <p>This server sends no mail. Ask an administrator for a reset link.</p>
      )}
      <button type="button" class="link" onClick={onBack}>
        Back
      </button>
    </Door>
  );
}

export function SignInPage() {
  const [forgotten, setForgotten] = useState(false);
  useEffect(() => void (session.user && goOn()), []);
  if (session.user) return null;
  if (forgotten) return <Forgotten onBack={() => setForgotten(false)} />;
  const signIn = (fields: Fields) => api.post("/sign-in/", fields).then(goOn);
  return (
    <Door title="Sign in">
      {session.needs_administrator && (
        <p class="notice">
          This team has no administrator yet. On the server, run <code>anchorline admin create NAME</code>,
          then sign in here.
        </p>
      )}
      <Form verb="Sign in" onSubmit={signIn}>
        <SignInFields />
      </Form>
      <button type="button" class="link" onClick={() => setForgotten(true)}>
        Forgot your password?
      </button>
      <p class="muted">No account? Ask a project’s owner for an invitation.</p>
    </Door>
  );
}
