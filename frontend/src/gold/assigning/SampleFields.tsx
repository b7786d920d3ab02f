import { NumberField, Option } from "../common/choices";

export interface SampleRecipe {
  draw: "first-middle-last" | "random";
  size: number;
  count: number;
  seed: number;
}

interface Props {
  /** What having no recipe means here. */
  none: string;
  recipe: SampleRecipe | null;
  onChange: (recipe: SampleRecipe | null) => void;
}

const USUAL = { size: 20, count: 3, seed: 1 };

export function SampleFields({ none, recipe, onChange }: Props) {
  const draw = (way: SampleRecipe["draw"], label: string) => (
    <Option
      group="draw"
      checked={recipe?.draw === way}
      onChange={() => onChange({ ...USUAL, ...recipe, draw: way })}
    >
      {label}
    </Option>
  );
  return (
    <fieldset>
      <legend>Sentences</legend>
      <Option group="draw" checked={!recipe} onChange={() => onChange(null)}>
        {none}
      </Option>
      {draw("first-middle-last", "The first, middle and last")}
      {draw("random", "Random parts")}
      {recipe && (
        <div class="cluster">
          <NumberField
            label="Sentences a part"
            value={recipe.size}
            onChange={(size) => onChange({ ...recipe, size })}
          />
          {recipe.draw === "random" && (
            <>
              <NumberField
                label="Parts"
                most={1000}
                value={recipe.count}
                onChange={(count) => onChange({ ...recipe, count })}
              />
              <NumberField
                label="Seed"
                least={0}
                value={recipe.seed}
                onChange={(seed) => onChange({ ...recipe, seed })}
              />
            </>
          )}
        </div>
      )}
    </fieldset>
  );
}
