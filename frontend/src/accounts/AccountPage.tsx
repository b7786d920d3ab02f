import { api } from "../api/client";
import { Page } from "../shell/Page";
import { session } from "../shell/session";
import { ApiTokens } from "./ApiTokens";
import { Field, Form, NewPasswordField, PasswordField, type Fields } from "./Form";
import type { Account } from "./types";

function MailAddress() {
  const user = session.user!;
  async function save(fields: Fields) {
    user.email = (await api.put<Account>("/account/email/", fields)).email;
  }
  const use = session.team ? "Password resets and mailed exports go here." : "Mailed exports go here.";
  const hint = session.mail ? use : `${use} This server has no mail set up yet.`;
  return (
    <section class="card stack" aria-labelledby="mail-heading">
      <h2 id="mail-heading">Mail</h2>
      <Form verb="Save address" done="Saved." onSubmit={save}>
        <Field
          label="Mail address"
          name="email"
          type="email"
          autocomplete="email"
          initial={user.email}
          hint={hint}
          optional
        />
        {session.team && <PasswordField label="Your password" />}
      </Form>
    </section>
  );
}

function Password() {
  return (
    <section class="card stack" aria-labelledby="password-heading">
      <h2 id="password-heading">Password</h2>
      <Form
        verb="Change password"
        done="Changed. You are signed out everywhere else."
        onSubmit={(fields) => api.put("/account/password/", fields)}
      >
        <input hidden readOnly autocomplete="username" value={session.user!.username} />
        <PasswordField label="Present password" />
        <NewPasswordField label="New password" name="new_password" />
      </Form>
    </section>
  );
}

export function AccountPage() {
  const title = session.team ? "Your account" : "Settings";
  return (
    <Page title={title}>
      <h1>{title}</h1>
      <div class="account-cards">
        <MailAddress />
        {session.team && <Password />}
      </div>
      <ApiTokens />
    </Page>
  );
}
