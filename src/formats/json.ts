import type { Format } from './format.ts';

/** JSON that also takes the values `JSON.stringify` throws on or empties. */
export function writeJson(model: unknown, indent?: number): string {
  const replace = (_key: string, value: unknown): unknown => {
    if (typeof value === 'bigint') return value.toString();
    if (value instanceof Map) return Object.fromEntries(value) as unknown;
    return value instanceof Set ? [...value] : value;
  };
  return JSON.stringify(model, replace, indent) ?? 'null';
}

export const json: Format = {
  extension: 'json',
  mediaType: 'application/json',
  aliases: ['text/json'],
  accepts: () => true,
  render: (resource) => `${writeJson(resource.model, 2)}\n`,
};
