import type { ComponentChildren } from "preact";

interface OptionProps {
  /** Given, it is a radio button of this group; else a checkbox. */
  group?: string;
  checked: boolean;
  disabled?: boolean;
  hint?: ComponentChildren;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
}

export function Option({ group, checked, disabled, hint, onChange, children }: OptionProps) {
  return (
    <label class="gold-option">
      <input
        type={group ? "radio" : "checkbox"}
        name={group}
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <span>
        {children} {hint && <span class="muted">{hint}</span>}
      </span>
    </label>
  );
}

interface NumberProps {
  label: string;
  value: number;
  least?: number;
  most?: number;
  onChange: (value: number) => void;
}

export function NumberField({ label, value, least = 1, most, onChange }: NumberProps) {
  return (
    <label class="field">
      {label}
      <input
        type="number"
        required
        min={least}
        max={most}
        defaultValue={String(value)}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}

export function toggled<Item>(items: readonly Item[], item: Item, on: boolean): Item[] {
  return [...items.filter((other) => other !== item), ...(on ? [item] : [])];
}
