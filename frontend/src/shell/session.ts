import type { Session } from "../api/types";

export interface PageSession extends Session {
  user: (NonNullable<Session["user"]> & { email: string }) | null;
  /** A team in which nobody can sign in yet. */
  needs_administrator: boolean;
}

/** Who is here and what the server offers. It comes with the page, to save a request. */
export const session = JSON.parse(document.getElementById("session")?.textContent ?? "null") as PageSession;
