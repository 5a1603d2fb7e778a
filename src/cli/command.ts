import { parseArgs, type ParseArgsConfig } from 'node:util';

/** Returns the exit code, or nothing for 0. */
export type Command = (args: string[]) => Promise<number | void>;

/** The command was not given what it needs. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<Given extends Options> = ReturnType<typeof parseArgs<{ options: Given; allowPositionals: true }>>;

/** `names` are how the help shows the words that must come with the options, such as `<folder>`. */
export function readArguments<const Given extends Options>(
  args: string[],
  options: Given,
  ...names: string[]
): { values: Parsed<Given>['values']; word: string; words: string[] } {
  let parsed: Parsed<Given>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\. To specify.*/s, '.'));
  }
  const words = parsed.positionals;
  if (words.length < names.length) throw new UsageError(`${names[words.length]} is missing.`);
  const surplus = words[names.length];
  if (surplus !== undefined)
    throw new UsageError(`"${surplus}" was not expected. A path with spaces needs quotes.`);
  return { values: parsed.values, word: words[0] ?? '', words };
}
