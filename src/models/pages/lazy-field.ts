/**
 * Gives a function that adds a field to a model, whose value is made when it is first read.
 *
 * All models share one getter. V8 puts a getter among its long-lived objects, so one for each model would keep
 * that model's whole page in memory until the next full collection.
 */
export function lazyField<Name extends string>(
  name: Name,
): <Model extends object, Value>(model: Model, make: () => Value) => Model & Record<Name, Value> {
  const slot = Symbol(name);
  function get(this: { [slot]: { make: () => unknown; value?: unknown } }): unknown {
    return (this[slot].value ??= this[slot].make());
  }
  return <Model extends object, Value>(model: Model, make: () => Value) => {
    Object.defineProperty(model, slot, { value: { make, value: undefined } });
    return Object.defineProperty(model, name, { enumerable: true, get }) as Model & Record<Name, Value>;
  };
}
