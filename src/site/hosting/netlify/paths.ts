import { escapePattern, RulePattern } from '../pattern.ts';
import { decodePath } from '../rule.ts';

/** The values of a path's placeholders by name. That of `*` is `splat`. */
export type Placeholders = Record<string, string>;

export interface NetlifyPath {
  match: (path: string) => Placeholders | undefined;
  example: string;
  /** Whether it has no placeholder, and so is its own example. */
  isExact: boolean;
}

const NO_PLACEHOLDERS: Placeholders = {};

/** A path of `_redirects` or `_headers`. As on Netlify, a last slash makes no difference. */
export function readNetlifyPath(written: string, ignoresCase: boolean = false): NetlifyPath {
  const decoded = decodePath(written);
  const bare = decoded.replace(/\/$/, '');
  const example = decoded.replace(/\*|(?<=\/):\w+/g, 'example');
  const isExact = example === decoded;
  if (isExact && !ignoresCase) {
    const withSlash = `${bare}/`;
    return {
      match: (path) => (path === bare || path === withSlash ? NO_PLACEHOLDERS : undefined),
      example,
      isExact,
    };
  }
  const names: string[] = [];
  const parts = bare.split(/(\/\*$|\*|(?<=\/):\w+)/).map((part, index) => {
    if (index % 2 === 0) return escapePattern(part);
    names.push(part.startsWith(':') ? part.slice(1) : 'splat');
    // `/news/*` also takes `/news`.
    return part === '/*' ? '(?:/(.*))?' : part === '*' ? '(.*)' : '([^/]+)';
  });
  const pattern = new RulePattern(`^${parts.join('')}/?$`, { ignoresCase });
  function match(path: string): Placeholders | undefined {
    const captures = pattern.match(path);
    return captures && Object.fromEntries(names.map((name, index) => [name, captures[index + 1] ?? '']));
  }
  return { match, example, isExact };
}

/** A rule may start with a whole URL. It gives that URL's path if the host is the site's, and else undefined. */
export function toOwnPath(written: string, baseUrl: string | undefined): string | undefined {
  const [, host, path = ''] = /^https?:\/\/([^/]+)(.*)$/i.exec(written) ?? [];
  if (host === undefined) return written;
  return baseUrl && new URL(baseUrl).host === host.toLowerCase() ? path || '/' : undefined;
}

/** Each line that is no comment, with its number. */
export function* readLines(text: string): Generator<[line: number, text: string]> {
  for (const [index, written] of text.split(/\r\n?|\n/).entries()) {
    const line = written.trim();
    if (line !== '' && !line.startsWith('#')) yield [index + 1, line];
  }
}
