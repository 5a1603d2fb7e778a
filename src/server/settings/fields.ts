import { orElse } from '../../formats/or-else.ts';
import { collapseSpace } from '../../html/space.ts';
import { isRecord } from '../../formats/is-record.ts';
import { toLanguage } from '../../site/language-tags.ts';

/**
 * Reads one setting from a flag, a variable or JSON. Undefined means that the value is wrong. It is not a JSON Schema,
 * because most settings are parsed from text (`200MB`, an address), and an error must say in words what is expected.
 */
export interface SettingField<Value> {
  expected: string;
  read: (written: unknown) => Value | undefined;
}

/** A wrong or unknown setting. Its message says which, and what was expected. */
export class SettingError extends Error {}

const SIZE_UNITS: Record<string, number> = { '': 1, k: 1024, m: 1024 ** 2, g: 1024 ** 3, t: 1024 ** 4 };

export function textField<Value>(
  expected: string,
  read: (text: string) => Value | undefined,
): SettingField<Value> {
  const isText = (written: unknown): written is string | number =>
    ['string', 'number'].includes(typeof written);
  return { expected, read: (written) => (isText(written) ? read(String(written).trim()) : undefined) };
}

export function matching(expected: string, pattern: RegExp): SettingField<string> {
  return textField(expected, (value) => (pattern.test(value) ? value : undefined));
}

export function oneOf<const Value extends string>(...values: Value[]): SettingField<Value> {
  return textField(`one of ${values.join(', ')}`, (value) =>
    values.find((known) => known === value.toLowerCase()),
  );
}

/** A variable gives one as JSON. */
export function parseIfText(written: unknown): unknown {
  return typeof written === 'string' ? orElse((): unknown => JSON.parse(written), undefined) : written;
}

/** An object whose keys are taken in lower case. */
export function tableOf<Value>(
  expected: string,
  key: RegExp,
  field: SettingField<Value>,
): SettingField<Record<string, Value>> {
  const read = (written: unknown): Record<string, Value> | undefined => {
    const table = parseIfText(written);
    if (!isRecord(table)) return undefined;
    const entries = Object.entries(table).map(
      ([name, value]) => [name.trim().toLowerCase(), field.read(value)] as const,
    );
    const isRight = entries.every(([name, value]) => key.test(name) && value !== undefined);
    return isRight ? (Object.fromEntries(entries) as Record<string, Value>) : undefined;
  };
  return { expected, read };
}

export const text: SettingField<string> = textField('some text', (value) => value || undefined);
export const words: SettingField<string> = textField(
  'some text',
  (value) => collapseSpace(value) || undefined,
);
export const language: SettingField<string> = textField('a language tag, such as en or fr-CA', toLanguage);

export const flag: SettingField<boolean> = {
  expected: 'true or false',
  read(written) {
    const word = typeof written === 'object' ? '' : String(written as string).trim();
    if (/^(?:true|yes|on|1)$/i.test(word)) return true;
    return /^(?:false|no|off|0)$/i.test(word) ? false : undefined;
  },
};

export const size: SettingField<number> = textField('a size, such as 64MB', (value) => {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?([kmgt]?)i?b?$/i.exec(value) ?? [];
  return amount === undefined
    ? undefined
    : Math.round(Number(amount) * (SIZE_UNITS[unit.toLowerCase()] ?? 1));
});

export function wholeNumber(least: number, most: number): SettingField<number> {
  return textField(`a whole number from ${least} to ${most}`, (value) =>
    /^\d+$/.test(value) && Number(value) >= least && Number(value) <= most ? Number(value) : undefined,
  );
}

export type ValuesOf<Fields> = {
  [Name in keyof Fields]?: Fields[Name] extends SettingField<infer Value> ? Value : never;
};

/** Names match in any letter case, with or without hyphens. `describe` spells one as its source does. */
export function readFields<Fields extends Record<string, SettingField<unknown>>>(
  fields: Fields,
  written: Record<string, unknown>,
  describe: (name: string) => string,
): ValuesOf<Fields> {
  const plain = (name: string): string => name.replace(/[\s_-]/g, '').toLowerCase();
  const values: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(written)) {
    const [name, field] = Object.entries(fields).find(([known]) => plain(known) === plain(key)) ?? [];
    if (!name || !field) {
      throw new SettingError(
        `${describe(key)} is not a setting. The settings are ${Object.keys(fields).join(', ')}.`,
      );
    }
    if (value === undefined || value === null) continue;
    values[name] = field.read(value);
    if (values[name] !== undefined) continue;
    // A database's address may hold a password.
    const shown = JSON.stringify(value).replace(/\/\/[^/]*@/, '//…@');
    throw new SettingError(`${describe(key)} must be ${field.expected}, not ${shown}.`);
  }
  return values as ValuesOf<Fields>;
}
