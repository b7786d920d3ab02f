import type { Session } from "../api/types";

/** Who is here and what the server offers. It comes with the page, to save a request. */
export const session = JSON.parse(document.getElementById("session")?.textContent ?? "null") as Session;
