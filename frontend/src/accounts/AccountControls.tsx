import { LogOut, Settings, UserRound } from "lucide-preact";
import { api } from "../api/client";
import { useAction } from "../api/useAction";
import { session } from "../shell/session";
import { ErrorNotice } from "../ui/ErrorNotice";

export function AccountControls() {
  const action = useAction();
  if (!session.user) return null;
  if (!session.team) {
    return (
      <a class="button quiet icon" href="/account" aria-label="Settings" title="Settings">
        <Settings />
      </a>
    );
  }
  const signOut = () => api.post("/sign-out/").then(() => location.assign("/sign-in"));
  return (
    <>
      <ErrorNotice error={action.error} />
      <a class="button quiet" href="/account" title="Your account">
        <UserRound /> <span class="own-name">{session.user.username}</span>
      </a>
      <button
        type="button"
        class="button quiet icon"
        aria-label="Sign out"
        title="Sign out"
        onClick={() => action.run(signOut)}
      >
        <LogOut />
      </button>
    </>
  );
}
