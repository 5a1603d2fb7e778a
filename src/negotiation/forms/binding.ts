/** What is wrong, by field name. The name `''` is for the form as a whole. */
export type FieldErrors = Record<string, string | string[] | null | undefined>;

/** One field of a form, as a template needs it to write a control of its own. */
export interface Binding {
  name: string;
  id: string;
  /** As the model has it. */
  value: unknown;
  /** The value as a control shows it. */
  text: string;
  /** Each member of a list, or the one value, as text. */
  texts: string[];
  errors: string[];
  /** The id of the element that `form.errors` writes. */
  errorsId: string;
}

function member(holder: unknown, key: string): unknown {
  if (holder instanceof Map) return holder.get(key);
  if (typeof holder !== 'object' || holder === null) return undefined;
  // A field named `constructor` must not find the one that every object inherits.
  if (key in Object.prototype && !Object.hasOwn(holder, key)) return undefined;
  return (holder as Record<string, unknown>)[key];
}

/** A posted form is flat and a model is nested, and either may fill `authors[0].name`. */
function valueAt(values: unknown, name: string): unknown {
  return member(values, name) ?? (name.match(/[^.[\]]+/g) ?? [name]).reduce(member, values);
}

function toTexts(value: unknown): string[] {
  if (Array.isArray(value) || value instanceof Set) return [...(value as Iterable<unknown>)].flatMap(toTexts);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? [] : [value.toISOString()];
  const isPrintable = ['string', 'number', 'boolean', 'bigint'].includes(typeof value);
  return isPrintable ? [String(value)] : [];
}

export function bind(name: string, values: unknown, errors: FieldErrors, idPrefix: string): Binding {
  const id = [idPrefix, ...(name.match(/[\p{L}\p{N}_-]+/gu) ?? [])].join('-');
  const value = valueAt(values, name);
  const texts = toTexts(value);
  return {
    name,
    id,
    value,
    text: texts.join(', '),
    texts,
    errors: toTexts(member(errors, name)).filter((error) => error !== ''),
    errorsId: `${id}-errors`,
  };
}
