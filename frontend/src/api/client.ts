const ROOT = "/api/v1";

/** A refusal by the server or, with status 0, no answer at all. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly body: unknown = null,
  ) {
    super(message);
  }
}

export type Query = Record<string, string | number | boolean | number[] | null | undefined>;

export function apiUrl(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => value != null);
  const search = new URLSearchParams(
    given.flatMap(([name, value]) => [value].flat().map((one) => [name, String(one)])),
  ).toString();
  return ROOT + path + (search && `?${search}`);
}

export function csrfToken(): string {
  return /(?:^|; )anchorline_csrf=([^;]+)/.exec(document.cookie)?.[1] ?? "";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

let member: { id: number; signInAgain: () => Promise<void> } | undefined;

/**
 * Ties this page's requests to one user. When their session has ended, or someone else has signed in
 * from another tab, a request waits for `signInAgain` and is then sent again.
 */
export function actAs(id: number, signInAgain: () => Promise<void>): void {
  member = { id, signInAgain };
}

/** What every request from the page carries. */
export function requestHeaders(): Record<string, string> {
  return { "X-CSRFToken": csrfToken(), ...(member && { "X-Anchorline-User": String(member.id) }) };
}

/** The raw answer, for downloads. Throws an ApiError unless it is a success. */
export async function request(
  method: string,
  url: string,
  body?: unknown,
  signal?: AbortSignal,
): Promise<Response> {
  const headers = requestHeaders();
  const isJson = body !== undefined && !(body instanceof FormData);
  if (isJson) headers["Content-Type"] = "application/json";
  let response: Response;
  try {
    const payload = isJson ? JSON.stringify(body) : (body as FormData | undefined);
    response = await fetch(url, { method, headers, body: payload, signal });
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new ApiError("The server does not answer.", 0);
  }
  if (response.ok) return response;
  if (response.status === 401 && member) {
    // A request that set out before the new sign-in needs no other.
    if (headers["X-CSRFToken"] === csrfToken()) await member.signInAgain();
    return request(method, url, body, signal);
  }
  const refusal = (await response.json().catch(() => null)) as { detail?: string } | null;
  throw new ApiError(refusal?.detail ?? `The server answered ${response.status}.`, response.status, refusal);
}

async function json<T>(method: string, url: string, body?: unknown, signal?: AbortSignal): Promise<T> {
  const response = await request(method, url, body, signal);
  if (response.status === 204) return undefined as T;
  return response.json().catch((error: unknown) => {
    throw signal?.aborted ? error : new ApiError("The server's answer was cut short.", 0);
  });
}

export const api = {
  get: <T>(path: string, query?: Query, signal?: AbortSignal) =>
    json<T>("GET", apiUrl(path, query), undefined, signal),
  post: <T>(path: string, body: unknown = {}, signal?: AbortSignal) =>
    json<T>("POST", apiUrl(path), body, signal),
  put: <T>(path: string, body: unknown) => json<T>("PUT", apiUrl(path), body),
  patch: <T>(path: string, body: unknown) => json<T>("PATCH", apiUrl(path), body),
  delete: <T = void>(path: string) => json<T>("DELETE", apiUrl(path)),
};
