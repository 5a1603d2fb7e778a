import { createRequire } from 'node:module';
import { isRecord } from '../../../formats/is-record.ts';

const require = createRequire(import.meta.url);

/** Scalars become text, as those of YAML front matter are. A date keeps its own zone, or its lack of one. */
function withTextScalars(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString().replace('.000', '');
  if (Array.isArray(value)) return value.map(withTextScalars);
  if (!isRecord(value)) return String(value);
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withTextScalars(inner)]));
}

/** An error's `line` is within the text, from 1. The parser is loaded on first use. */
export function parseToml(text: string): { value?: unknown; error?: { line: number; message: string } } {
  const { parse, TomlError } = require('smol-toml') as typeof import('smol-toml');
  try {
    return { value: withTextScalars(parse(text, { integersAsBigInt: 'asNeeded' })) };
  } catch (error) {
    // The lines after the first quote the text.
    const message = (error as Error).message.split('\n', 1).join('');
    return { error: { line: error instanceof TomlError ? error.line : 1, message } };
  }
}
