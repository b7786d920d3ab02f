/** `crypto.randomUUID` would need HTTPS, which a team's server may lack. */
export function randomKey(): string {
  return [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(36)).join("");
}
