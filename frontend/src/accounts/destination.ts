/** Where to go after signing in. Anyone can write `next` into a link, so it must be a page of this server. */
export function destination(address: string): string {
  const here = new URL(address);
  try {
    const next = new URL(here.searchParams.get("next") ?? "/", here.origin);
    const isOwn = next.origin === here.origin && next.protocol === here.protocol;
    if (isOwn && next.pathname !== here.pathname) {
      next.hash ||= here.hash;
      return next.href;
    }
  } catch {
    // Not an address at all.
  }
  return `${here.origin}/`;
}
