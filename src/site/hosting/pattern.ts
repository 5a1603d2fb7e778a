// Sites' rules hold regular expressions, and readers choose the text that these meet. RE2 takes time in proportion
// to the text's length, where JavaScript's own engine can take years.
import { createRequire } from 'node:module';
import type * as re2 from 're2js';

/** The whole match, and then its groups. */
export type Captures = readonly (string | undefined)[];

interface Compiled {
  main: re2.RE2JS;
  /** What a lookahead asks for, and whether that must be absent. */
  ahead?: { expression: re2.RE2JS; isNegated: boolean };
}

// The time for one character grows with this. A list of 200 alternatives is about half of it.
const LARGEST_PROGRAM = 5000;
const PLAIN_START = /^\^(?:[\w/-]|\\[./-])*/;
/** RE2 has no lookahead, but one that follows a fixed start can be tested apart. Its group may hold others. */
const EARLY_LOOKAHEAD =
  /^(\^(?:\/\?)?(?:[\w/-]|\\[./-])*\(?)\(\?([!=])((?:\\.|[^()\\]|\((?:\\.|[^()\\])*\))*)\)(?![*+?{])(.*)$/s;

const require = createRequire(import.meta.url);

/** Whether it has a `|` outside all brackets. */
function hasAlternatives(source: string): boolean {
  let rest = source.replace(/\\.|\[[^\]]*\]/g, '');
  while (/\([^()]*\)/.test(rest)) rest = rest.replace(/\([^()]*\)/g, '');
  return rest.includes('|');
}

/** What every match starts with, in lower case and without a first slash. */
function readFixedStart(source: string): string {
  const anchored = source.replace(/^\^\\?\/\??/, '^');
  const written = PLAIN_START.exec(anchored)?.[0];
  if (written === undefined || /^\^\\?\//.test(written) || hasAlternatives(source)) return '';
  const fixed = written.slice(1).replaceAll('\\', '').toLowerCase();
  const isLastOptional = /[?*{]/.test(anchored.charAt(written.length));
  return isLastOptional ? fixed.slice(0, -1) : fixed;
}

function compile(source: string, ignoresCase: boolean): Compiled | undefined {
  const { RE2JS } = require('re2js') as typeof re2;
  const flags = RE2JS.LOOKBEHINDS | (ignoresCase ? RE2JS.CASE_INSENSITIVE : 0);
  const compileOne = (text: string): re2.RE2JS => {
    const expression = RE2JS.compile(text, flags);
    if (expression.programSize() > LARGEST_PROGRAM) throw new RangeError('The pattern is too large.');
    return expression;
  };
  const [, start, sign, wanted, rest] = (!hasAlternatives(source) && EARLY_LOOKAHEAD.exec(source)) || [];
  try {
    if (start === undefined) return { main: compileOne(source) };
    const expression = compileOne(`${start.replace(/\($/, '')}(?:${wanted})`);
    // Repeated no times, the lookahead's groups keep their numbers.
    return {
      main: compileOne(`${start}(?:${wanted}){0}${rest}`),
      ahead: { expression, isNegated: sign === '!' },
    };
  } catch {
    return undefined;
  }
}

export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** A regular expression as Apache writes it. It is compiled only when a text starts as its matches do. */
export class RulePattern {
  readonly source: string;
  readonly #ignoresCase: boolean;
  readonly #fixedStart: string;
  #compiled: Compiled | undefined | null = null;

  constructor(source: string, { ignoresCase }: { ignoresCase: boolean } = { ignoresCase: false }) {
    this.source = source;
    this.#ignoresCase = ignoresCase;
    this.#fixedStart = readFixedStart(source);
  }

  /** False for one that is malformed, or that needs backtracking. Such a pattern matches nothing. */
  get isUsable(): boolean {
    return this.#compile() !== undefined;
  }

  match(text: string): Captures | undefined {
    if (!this.#mayMatch(text)) return undefined;
    const { main, ahead } = this.#compile() ?? {};
    if (ahead && ahead.expression.test(text) === ahead.isNegated) return undefined;
    return (main?.exec(text) as Captures | null | undefined) ?? undefined;
  }

  /** Whether it names what it matches, with no repeat, class or alternative. A bare dot is taken for a dot. */
  get isExact(): boolean {
    return !/[*+{[|]|\\[a-z]/i.test(this.source);
  }

  /** A text that it matches, if a simple guess finds one. */
  findExample(): string | undefined {
    const guess = this.source
      .replace(/^\^|\$$/g, '')
      .replace(/(?:\\d|\[0-9\])(?:[*+]|\{(\d+)[\d,]*\})?/g, (_all, count: string = '1') =>
        '1'.repeat(Number(count)),
      )
      .replace(/(?:(?<!\\)\.|\\w|\[[^\]]*\])[*+]\??/g, 'example')
      .replace(/\((?:\?:)?([^()|]*)[^()]*\)\??/g, '$1')
      .replace(/\\(.)|[?^$]/g, '$1');
    return this.match(guess) ? guess : undefined;
  }

  #mayMatch(text: string): boolean {
    const start = this.#fixedStart;
    const offset = text.startsWith('/') ? 1 : 0;
    // Most rules of a long list differ from the text in the last of these characters, and that takes no copying.
    const last = start.length - 1;
    if (last >= 0 && (text.charCodeAt(offset + last) | 32) !== (start.charCodeAt(last) | 32)) return false;
    return text.slice(offset, offset + start.length).toLowerCase() === start;
  }

  #compile(): Compiled | undefined {
    if (this.#compiled === null) this.#compiled = compile(this.source, this.#ignoresCase);
    return this.#compiled;
  }
}
