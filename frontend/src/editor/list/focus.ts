export const LIST_ID = "links";

export function focusList(): void {
  document.getElementById(LIST_ID)?.focus({ preventScroll: true });
}
