// What the rules of every host have in common.
import { orElse } from '../../formats/or-else.ts';

/** Where a rule is written. A rule is known by this object. */
export interface RulePlace {
  file: string;
  line: number;
}

/** Why a rule is not followed. Each completes the words "This is not followed, because …". */
export const RULE_FAULTS = {
  malformed: 'it cannot be read',
  unknown: 'Variorum has nothing that does the same',
  move: 'headers are read from a _headers file. Move it there',
  section: 'it stands in a section such as <If> or <Files>',
  listing: 'a folder’s list has only its pages, and not its other files',
  proxy: 'it would fetch from another server',
  condition: 'it depends on who asks. A proxy in front can do that',
  host: 'it depends on the host or on HTTPS. A proxy in front can do that, or else set the base URL',
  pattern: 'its pattern is malformed, or needs backtracking, which could stall the server',
  outside: 'its path is not under the folder of its file',
  engineOff: 'RewriteEngine is not on',
  loop: 'it would send readers round in a loop',
  shadowed: 'the site has a file at that address. Put ! after the status to follow it anyway',
  route: 'the address is one of Variorum’s own. The "namespace" setting can move those',
  target: 'it leads to nothing that is published',
  header: 'Variorum sets that header itself',
  password: 'Variorum does not ask for that password or role. It withholds the files instead',
  nested: 'only the file at the top of the site is read',
  unread: 'Variorum does not read this file. Put its rules in _redirects or _headers',
} as const;

export interface UnfollowedRule extends RulePlace {
  fault: keyof typeof RULE_FAULTS;
  /** The name of the directive or header. The rest of the line is never repeated, since it may hold a password. */
  name?: string;
}

/** An address, as rules are tried on it. */
export interface RuleSubject {
  /** Decoded, from the base URL, with a slash first. */
  path: string;
  /** As it was sent, without its question mark. */
  query: string;
  /** The base URL's path without its last slash, so usually empty. */
  basePath: string;
  /** Whether it leads to something of the site, such as a page in one of its formats. */
  isServed: boolean;
}

export interface RuleMatch {
  place: RulePlace;
  /** 200 serves the target at the same address, and 404 or 410 has it as the error page. */
  status: number;
  /** Encoded: a whole URL, or a path with a slash first. Empty for an error with no page of its own. */
  to: string;
  /** What a path starts from, where the site is under a sub-path. With `either`, the site if it has that path. */
  root: 'site' | 'host' | 'either';
  /** Whether it holds even where the site has a file. */
  isForced: boolean;
}

/** A rule, with a path and query that it matches if one can be found. */
export interface RuleExample {
  place: RulePlace;
  address: string | undefined;
  /** Whether what the address holds goes into the target's path, which a made-up address then says nothing of. */
  fillsTarget?: boolean;
  /** Whether the rule spells the address out, so that nothing in it is made up. */
  isExact?: boolean;
  /** Whether it is also for all that lies under that address. */
  takesFolder?: boolean;
}

/** A name that no rule spells out, so one that matches it takes any name. */
export const ANY_NAME = 'x7q-any-name';
export const WHOLE_URL: RegExp = /^(?:[a-z][a-z\d+.-]*:\/\/|mailto:)/i;

export function isRedirectStatus(status: number): boolean {
  return [301, 302, 303, 307, 308].includes(status);
}

/** A rule with such a status withholds files, so they answer 404. */
export function isRefusalStatus(status: number): boolean {
  return [401, 403, 404].includes(status);
}

export function decodePath(path: string): string {
  if (/^[\w./-]*$/.test(path)) return path;
  return orElse(() => decodeURIComponent(path), path).normalize('NFC');
}

/** Escapes what cannot stand in a URL's path. */
export function escapePath(path: string): string {
  return encodeURI(path.toWellFormed()).replace(/[?#]/g, encodeURIComponent);
}

/** Adds a request's query to a target that has none, before its anchor. */
export function withQuery(to: string, query: string): string {
  return query === '' || /^[^#]*\?/.test(to) ? to : to.replace(/#|$/, (end) => `?${query}${end}`);
}

/** Under a sub-path, a rule may name the whole path or only the site's part of it. */
export function matchUnderBase<Found>(
  { path, basePath }: RuleSubject,
  match: (path: string) => Found | undefined,
): { found: Found; root: RuleMatch['root'] } | undefined {
  const inSite = match(path);
  if (inSite !== undefined) return { found: inSite, root: 'site' };
  const onHost = basePath === '' ? undefined : match(basePath + path);
  // A placeholder for the first segment was not meant for the sub-path.
  const namesBase = onHost !== undefined && match(basePath.replace(/[^/]+/g, ANY_NAME) + path) === undefined;
  return namesBase ? { found: onHost, root: 'host' } : undefined;
}
