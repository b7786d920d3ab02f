import { api } from "../api/client";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Door, useLinkToken } from "./Door";
import { Field, Form, NewPasswordField, type Fields } from "./Form";

export function ResetPage() {
  const { token, preview, error } = useLinkToken<{ username: string }>("/password-reset/preview/");
  async function reset({ password }: Fields) {
    await api.post("/password-reset/", { token, password });
    location.replace("/");
  }
  if (!preview) {
    return (
      <Door title="Password reset">
        <ErrorNotice error={error} />
        {error && <a href="/sign-in">Go to the sign-in page</a>}
      </Door>
    );
  }
  return (
    <Door title="Choose a new password">
      <Form key={token} verb="Set password" onSubmit={reset}>
        <Field label="Name" name="username" autocomplete="username" initial={preview.username} readOnly />
        <NewPasswordField label="New password" name="password" />
      </Form>
      <p class="muted">This signs the account out everywhere else, and revokes its API tokens.</p>
    </Door>
  );
}
