/**
 * The second click of a double click, and a held Enter or Space, would act on whatever the first brought
 * under the pointer or the focus: the next stretch, a dialog's Yes. So they reach no button, unless it is
 * marked `data-repeats` because pressing it unseen decides nothing.
 */
export function ignoreRepeats(): void {
  const guard = (event: Event, selector: string) => {
    const control = event.target instanceof Element && event.target.closest(selector);
    if (!control || control.hasAttribute("data-repeats")) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener("click", (event) => event.detail > 1 && guard(event, "button"), true);
  addEventListener(
    "keydown",
    (event) => {
      if (event.repeat && event.key === "Enter") guard(event, "button, form input, form select");
      if (event.repeat && event.key === " ") guard(event, "button");
    },
    true,
  );
}
