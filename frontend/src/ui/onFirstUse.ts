/** For the formats of `Intl`: loading their locale data at the start would delay every page. */
export function onFirstUse<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
