import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { actAs, api } from "../api/client";
import { session, type PageSession } from "../shell/session";
import { Dialog } from "../ui/Dialog";
import { Field, Form, PasswordField, type Fields } from "./Form";

/** The requests that wait for their user to be back. */
const waiting = signal<readonly (() => void)[]>([]);

if (session?.user) {
  actAs(session.user.id, () => new Promise((resume) => (waiting.value = [...waiting.value, resume])));
}

function resumeAll() {
  const resumed = waiting.value;
  waiting.value = [];
  resumed.forEach((resume) => resume());
}

async function resumeIfSignedInElsewhere() {
  const present = await api.get<PageSession>("/session/").catch(() => null);
  if (present?.user) resumeAll();
}

function leave() {
  location.assign(`/sign-in?${new URLSearchParams({ next: location.pathname + location.search })}`);
}

function SignInAgain() {
  useEffect(() => {
    addEventListener("focus", resumeIfSignedInElsewhere);
    return () => removeEventListener("focus", resumeIfSignedInElsewhere);
  }, []);
  async function signIn(fields: Fields) {
    await api.get("/session/"); // brings back the CSRF cookie, if the cookies were cleared
    await api.post("/sign-in/", fields);
    resumeAll();
  }
  // A one-person server has become a team's, and its user has a new name.
  if (!session.team) {
    return (
      <Dialog title="This server now asks for sign-in" onClose={leave}>
        <p>Edits that are not saved yet are kept in this browser, for when you open their alignment again.</p>
        <Form verb="Go to sign-in" onSubmit={async () => leave()} />
      </Dialog>
    );
  }
  return (
    <Dialog title="Your session has ended" onClose={leave}>
      <p>Sign in to go on where you were. Edits that are not saved yet are kept in this browser.</p>
      <Form verb="Sign in" onSubmit={signIn}>
        <Field
          label="Name"
          name="username"
          autocomplete="username"
          initial={session.user!.username}
          readOnly
        />
        <PasswordField label="Password" autofocus />
      </Form>
    </Dialog>
  );
}

export function SessionEnded() {
  return waiting.value.length ? <SignInAgain /> : null;
}
