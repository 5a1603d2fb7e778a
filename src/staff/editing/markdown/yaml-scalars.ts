import type { Scalar } from 'yaml';
import { orElse } from '../../../formats/or-else.ts';
import { loadYaml } from '../../../site/sources/markdown/front-matter.ts';

/** Where a value is written, and how the one before it was. */
export interface ScalarStyle {
  type: Scalar['type'];
  /** Between brackets or braces, where a comma ends a value. */
  isInFlow: boolean;
  /** A date has no quotes, so that other generators read it as one. */
  isDate: boolean;
}

// Parsers refuse these, or take them for line ends, unless they are escaped.
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\uFEFF\uFFFE\uFFFF]/gu;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?)?$/;

export const isPrintable = (value: string): boolean => value.search(UNPRINTABLE) < 0;

/** Jekyll reads YAML 1.1, in which `yes` and `1:30` are not text, and others read 1.2, in which `0o7` is not. */
function mayBePlain(value: string, { isInFlow, isDate }: ScalarStyle): boolean {
  if (!/^[\p{L}\p{N}./]/u.test(value) || (isInFlow && /[,:?[\]{}]/.test(value))) return false;
  if (isDate && ISO_DATE.test(value)) return true;
  const isReadBack = (version: '1.1' | '1.2'): boolean =>
    orElse(() => loadYaml().parse(value, { version, logLevel: 'error' }) === value, false);
  return isReadBack('1.1') && isReadBack('1.2');
}

/** TOML reads this too. */
export function inDoubleQuotes(value: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(UNPRINTABLE, escape);
}

/** On one line, with the quotes that the value before it had, or with those that it needs. */
export function writeScalar(value: string, style: ScalarStyle): string {
  if (style.type === 'QUOTE_DOUBLE' || !isPrintable(value)) return inDoubleQuotes(value);
  if (style.type === 'QUOTE_SINGLE') return `'${value.replaceAll("'", "''")}'`;
  return mayBePlain(value, style) ? value : inDoubleQuotes(value);
}
