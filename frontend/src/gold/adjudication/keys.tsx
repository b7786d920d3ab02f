import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { chordOf } from "../../ui/chords";

/** Actions by chord, as the editor names them. A held key repeats only the arrows. */
export function useKeys(actions: Record<string, (() => void) | false | undefined>): void {
  const latest = useRef(actions);
  latest.current = actions;
  useLayoutEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      const chord = chordOf(event);
      const action = latest.current[chord];
      const owner =
        chord === "Enter" ? "input, a, button:not(.pair-sentence)" : "input, textarea, select, dialog *";
      if (!action || event.defaultPrevented || (event.target as HTMLElement).matches(owner)) return;
      event.preventDefault();
      if (!event.repeat || chord.startsWith("Arrow")) action();
    }
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
}

interface Props {
  shortcut: string;
  primary?: boolean;
  disabled?: boolean;
  repeats?: boolean;
  onClick: () => void;
  children: ComponentChildren;
}

export function KeyButton({ shortcut, primary, disabled, repeats, onClick, children }: Props) {
  return (
    <button
      type="button"
      class={primary ? "button primary" : "button"}
      disabled={disabled}
      data-repeats={repeats}
      onClick={(event) => {
        // After a click, Enter should be the page's key again, and not repeat this button.
        if (event.detail) event.currentTarget.blur();
        onClick();
      }}
    >
      {children} <kbd aria-hidden="true">{shortcut}</kbd>
    </button>
  );
}
