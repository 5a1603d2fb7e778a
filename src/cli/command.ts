import { parseArgs, type ParseArgsConfig } from 'node:util';

/** Returns the exit code, or nothing for 0. */
export type Command = (args: string[]) => Promise<number | void>;

/** The command was not given what it needs. */
export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;
type Parsed<Given extends Options> = ReturnType<typeof parseArgs<{ options: Given; allowPositionals: true }>>;

/** `name` is how the help shows the one word that must come with the options, such as `<folder>`, if there is one. */
export function readArguments<const Given extends Options>(
  args: string[],
  options: Given,
  name?: string,
): { values: Parsed<Given>['values']; word: string } {
  let parsed: Parsed<Given>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\. To specify.*/s, '.'));
  }
  const [word] = parsed.positionals;
  if (name && word === undefined) throw new UsageError(`${name} is missing.`);
  const surplus = parsed.positionals[name ? 1 : 0];
  if (surplus !== undefined)
    throw new UsageError(`"${surplus}" was not expected. A path with spaces needs quotes.`);
  return { values: parsed.values, word: word ?? '' };
}
