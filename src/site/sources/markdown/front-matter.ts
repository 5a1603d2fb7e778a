import { createRequire } from 'node:module';
import { isRecord } from '../../../formats/is-record.ts';
import type { TextRange } from '../../../html/changes.ts';
import { lineAt } from '../../files/site-error.ts';
import { parseToml } from './toml.ts';

/** Scalars are the text that was written, so `1.10` stays `1.10` and no date passes through a time zone. */
export type FrontMatterValue = string | null | FrontMatterValue[] | { [key: string]: FrontMatterValue };

export interface FrontMatterFault {
  /** In the file, from 1. */
  line: number;
  message: string;
}

/** The block of metadata that opens a Markdown file: YAML between lines of `---`, TOML between `+++`, or JSON. */
export interface FrontMatter {
  syntax: 'yaml' | 'toml' | 'json';
  /** All of it, with its opening and closing lines and their line ends. */
  range: TextRange;
  /** What lies between those lines. JSON has none, so this is all of it. */
  innerRange: TextRange;
  /** By lower-case key, since Hugo ignores case. With a fault, these are the ones that could be saved. */
  values: Record<string, FrontMatterValue>;
  fault: FrontMatterFault | undefined;
}

export interface SplitMarkdown {
  frontMatter: FrontMatter | undefined;
  /** The rest of the text. */
  body: string;
}

type KeyReading = Pick<FrontMatter, 'values' | 'fault'>;

const OPENING = /^\uFEFF?(?:[ \t]*\r?\n){0,5}(---|\+\+\+)[ \t]*\r?\n/;
const CLOSINGS = { yaml: /^(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/m, toml: /^\+\+\+[ \t]*(?:\r?\n|$)/m };
const BLANK_LINE = /(?<=\S[ \t]*\r?\n)[ \t]*\r?\n/;
const KEY_LINES = {
  yaml: /^[ \t]*["']?([\w.-]+)["']?[ \t]*:(?!\/\/)(.*)$/,
  toml: /^[ \t]*["']?([\w.-]+)["']?[ \t]*=(.*)$/,
  json: /^[ \t{]*"([\w.-]+)"[ \t]*:(.*)$/,
};
const SURE_KEY = /^[ \t]*(?:title|date|draft|published|layout)[ \t]*[:=]/m;
const JSON_OPENING = /^\uFEFF?(?:[ \t]*\r?\n){0,5}(?=\{\s*")/;
const SURE_JSON_KEY = /"(?:title|date|draft|published|layout)"\s*:/i;
const STRING_OR_BRACE = /"(?:[^"\\\n]|\\.)*"?|[{}]/g;
const NULL = /^(?:~|null|)$/i;
/** The YAML parser takes a second for each megabyte. */
const LONGEST_PARSED = 64 * 1024;
const TOO_LONG = 'It is longer than 64 KB';
const MOST_SALVAGED = 200;

const require = createRequire(import.meta.url);

export function loadYaml(): typeof import('yaml') {
  return require('yaml') as typeof import('yaml');
}

/** Throws when aliases multiply beyond reason. */
function parseYaml(text: string): { value?: unknown; error?: { offset: number; message: string } } {
  const { parseDocument, visit } = loadYaml();
  const document = parseDocument(text, {
    schema: 'failsafe',
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  });
  const [error] = document.errors;
  if (error) return { error: { offset: error.pos[0], message: error.message } };
  visit(document, {
    Scalar(key, node) {
      if (key !== 'key' && node.type === 'PLAIN' && NULL.test(String(node.value))) node.value = null;
    },
  });
  return { value: document.toJS() };
}

function tryYaml(text: string): ReturnType<typeof parseYaml> {
  if (text.length > LONGEST_PARSED) return { error: { offset: 0, message: TOO_LONG } };
  try {
    return parseYaml(text);
  } catch (error) {
    return { error: { offset: 0, message: (error as Error).message } };
  }
}

function withLowerCaseKeys(values: Record<string, unknown>): KeyReading['values'] {
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key.toLowerCase(), value as FrontMatterValue]),
  );
}

/** Reads each key by itself. A value that is still no YAML, such as `Maps: a guide`, is taken as it stands. */
function salvage(text: string): KeyReading['values'] {
  const entries = text.slice(0, LONGEST_PARSED).split(/\r?\n(?=[^\s#-])/, MOST_SALVAGED);
  const values = entries.flatMap((entry): [string, unknown][] => {
    const { value } = tryYaml(entry);
    if (isRecord(value)) return Object.entries(value);
    const [, key, written = ''] = KEY_LINES.yaml.exec(entry.trim().split(/\r?\n/, 1)[0] ?? '') ?? [];
    return key ? [[key, written.trim().replace(/^["'[]|["'\]]$/g, '')]] : [];
  });
  return withLowerCaseKeys(Object.fromEntries(values));
}

/** `firstLine` is the line of the file on which the text starts. */
function readYaml(text: string, firstLine: number): KeyReading {
  const { value, error } = tryYaml(text);
  if (!error && (value ?? null) === null) return { values: {}, fault: undefined };
  if (isRecord(value)) return { values: withLowerCaseKeys(value), fault: undefined };
  const offset = Math.min(error?.offset ?? 0, text.trimEnd().length);
  const message = error?.message ?? 'It is not made of keys and values';
  return { values: salvage(text), fault: { line: firstLine + lineAt(text, offset) - 1, message } };
}

function readToml(text: string, firstLine: number): KeyReading {
  const start = text.slice(0, LONGEST_PARSED);
  const { value, error } = start === text ? parseToml(text) : { error: { line: 1, message: TOO_LONG } };
  if (!error) return { values: isRecord(value) ? withLowerCaseKeys(value) : {}, fault: undefined };
  // Each line is read by itself, up to the first table, whose keys are not the page's.
  const [top = ''] = start.split(/^[ \t]*\[/m, 1);
  const entries = top
    .split(/\r?\n/, MOST_SALVAGED)
    .flatMap((line) => Object.entries(parseToml(line).value ?? {}));
  const fault = { line: firstLine + error.line - 1, message: error.message };
  return { values: withLowerCaseKeys(Object.fromEntries(entries)), fault };
}

/** Where the object that opens the text ends, with the rest of its line if that is blank. */
function findObjectEnd(text: string): number | undefined {
  let depth = 0;
  for (const { 0: found, index } of text.matchAll(STRING_OR_BRACE)) {
    if (found === '{') depth++;
    else if (found === '}' && --depth === 0)
      return index + 1 + (/^[ \t]*\r?\n/.exec(text.slice(index + 1))?.[0].length ?? 0);
  }
  return undefined;
}

/** Hugo's third kind is a bare JSON object, which is YAML too. */
function findJsonFrontMatter(text: string): FrontMatter | undefined {
  const start = JSON_OPENING.exec(text)?.[0].length;
  if (start === undefined) return undefined;
  const rest = text.slice(start);
  const inner = rest.slice(0, findObjectEnd(rest.slice(0, LONGEST_PARSED)) ?? BLANK_LINE.exec(rest)?.index);
  const reading = readYaml(inner, lineAt(text, start));
  // Prose may open with an example of JSON.
  const standsAlone = inner.endsWith('\n') || inner === rest;
  if ((reading.fault || !standsAlone) && !SURE_JSON_KEY.test(inner)) return undefined;
  const end = start + inner.length;
  return { syntax: 'json', range: [0, end], innerRange: [start, end], ...reading };
}

const findFirstValueLine = (text: string): string | undefined => /^[ \t]*[^\s#].*/m.exec(text)?.[0];

/** A document may also open with a thematic break, and have prose after it. */
function looksLikeFrontMatter(inner: string, syntax: FrontMatter['syntax']): boolean {
  const start = inner.slice(0, LONGEST_PARSED);
  if (start.trim() === '' || SURE_KEY.test(start)) return true;
  // To YAML, a heading is a comment.
  if (/^[ \t]*\r?\n\s*#/.test(start)) return false;
  const first = findFirstValueLine(start);
  return first === undefined || KEY_LINES[syntax].test(first) || /^(?:\{\s*"|\[\w+\]$)/.test(first);
}

/** Whether what seems to be the closing line is a thematic break further down, since prose comes before it. */
function runsIntoProse(inner: string): boolean {
  const blank = BLANK_LINE.exec(inner);
  const after = blank ? inner.slice(blank.index) : '';
  const first = findFirstValueLine(after);
  if (first === undefined || /^[\s-]/.test(first) || KEY_LINES.yaml.test(first)) return false;
  return !SURE_KEY.test(after) && tryYaml(inner).error !== undefined;
}

function findFrontMatter(text: string): FrontMatter | undefined {
  const opening = OPENING.exec(text);
  if (!opening) return findJsonFrontMatter(text);
  const syntax = opening[1] === '+++' ? 'toml' : 'yaml';
  const start = opening[0].length;
  const rest = text.slice(start);
  const found = CLOSINGS[syntax].exec(rest);
  const closing = found && syntax === 'yaml' && runsIntoProse(rest.slice(0, found.index)) ? null : found;
  // Without a closing line, it is taken to end where the first paragraph would.
  const length = closing?.index ?? BLANK_LINE.exec(rest)?.index ?? rest.length;
  const inner = rest.slice(0, length);
  if (closing ? !looksLikeFrontMatter(inner, syntax) : !SURE_KEY.test(inner)) return undefined;
  const firstLine = lineAt(text, start);
  const { values, fault } = (syntax === 'yaml' ? readYaml : readToml)(inner, firstLine);
  const unclosed = { line: firstLine - 1, message: `It has no closing line of ${opening[1]}` };
  return {
    syntax,
    range: [0, start + length + (closing?.[0].length ?? 0)],
    innerRange: [start, start + length],
    values,
    fault: closing ? fault : unclosed,
  };
}

/**
 * Takes a Markdown file's text apart. It never throws, and works with any line ends.
 *
 * @example splitFrontMatter('---\nTitle: 1984\n---\nText').frontMatter?.values // { title: '1984' }
 */
export function splitFrontMatter(text: string): SplitMarkdown {
  const frontMatter = findFrontMatter(text);
  return { frontMatter, body: text.slice(frontMatter?.range[1] ?? 0) };
}

/** The line of the file that has this lower-case key. */
export function findKeyLine(
  text: string,
  { innerRange, syntax }: FrontMatter,
  key: string,
): number | undefined {
  const lines = text.slice(...innerRange).split(/\r?\n/);
  const hasKey = (line: string): boolean =>
    (syntax !== 'yaml' || !/^\s/.test(line)) && KEY_LINES[syntax].exec(line)?.[1]?.toLowerCase() === key;
  const index = lines.findLastIndex(hasKey);
  return index === -1 ? undefined : lineAt(text, innerRange[0]) + index;
}
