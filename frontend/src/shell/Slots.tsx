import { added, type Feature, type Slot } from "./features";

interface Props<Given> {
  of: (feature: Feature) => Slot<Given>[] | undefined;
  props: Given;
}

export function Slots<Given extends object>({ of, props }: Props<Given>) {
  return (
    <>
      {added(of).map((slot, at) => (
        <slot.component key={at} {...props} />
      ))}
    </>
  );
}
