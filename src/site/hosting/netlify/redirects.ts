// Netlify's `_redirects`: a line is `from [name=value …] to [status[!]] [Condition=value …]`.
import {
  escapePath,
  isRedirectStatus,
  isRefusalStatus,
  matchUnderBase,
  WHOLE_URL,
  withQuery,
  type RuleExample,
  type RuleMatch,
  type RulePlace,
  type RuleSubject,
  type UnfollowedRule,
} from '../rule.ts';
import { readLines, readNetlifyPath, toOwnPath, type NetlifyPath, type Placeholders } from './paths.ts';

interface NetlifyRule {
  place: RulePlace;
  from: NetlifyPath;
  /** The parameters that the query must have, each with its value or a placeholder. */
  parameters: [name: string, value: string][];
  to: string;
  status: number;
  isForced: boolean;
}

export interface RedirectsFile {
  rules: NetlifyRule[];
  /** The paths that a rule keeps from an anonymous reader, though the site has files there. */
  closed: NetlifyPath[];
  unfollowed: UnfollowedRule[];
}

/** A line, taken apart. */
interface RedirectLine extends Omit<NetlifyRule, 'place' | 'from'> {
  from: string;
  conditions: string[];
}

const STATUS = /^(\d{3})(!?)$/;

const isTarget = (word: string): boolean => word.startsWith('/') || WHOLE_URL.test(word);

function splitLine(line: string): RedirectLine {
  const [from = '', ...words] = line.replace(/\s#.*/, '').trim().split(/\s+/);
  const parameters: NetlifyRule['parameters'] = [];
  while (words[0]?.includes('=') && !isTarget(words[0])) {
    const [name = '', value = ''] = (words.shift() ?? '').split('=');
    parameters.push([name, value]);
  }
  const to = isTarget(words[0] ?? '') ? (words.shift() ?? '') : '';
  const [, status, force] = STATUS.exec(words[0] ?? '') ?? [];
  return {
    from,
    parameters,
    to: to.replace(/^\/\//, 'https://'),
    status: Number(status ?? 301),
    isForced: force === '!',
    conditions: words.slice(status ? 1 : 0),
  };
}

function findFault({ from, to, status, conditions }: RedirectLine): UnfollowedRule['fault'] | undefined {
  if (conditions.some((condition) => /^role=/i.test(condition))) return 'password';
  if (!isTarget(from) || to === '' || conditions.some((condition) => !condition.includes('=')))
    return 'malformed';
  if (!isRedirectStatus(status) && WHOLE_URL.test(to)) return 'proxy';
  if (conditions.length > 0) return 'condition';
  const isAnswered = isRedirectStatus(status) || isRefusalStatus(status) || [200, 410, 451].includes(status);
  return isAnswered ? undefined : 'unknown';
}

export function readRedirectsFile(text: string, file: string, baseUrl: string | undefined): RedirectsFile {
  const read: RedirectsFile = { rules: [], closed: [], unfollowed: [] };
  for (const [line, written] of readLines(text)) {
    const parts = splitLine(written);
    const path = toOwnPath(parts.from, baseUrl);
    const fault = findFault(parts) ?? (path === undefined ? 'host' : undefined);
    if (fault) read.unfollowed.push({ file, line, fault });
    if (path === undefined) continue;
    const from = readNetlifyPath(path);
    const { parameters, to, status, isForced } = parts;
    const isRefusal = !fault && isForced && parameters.length === 0 && isRefusalStatus(status);
    if (fault === 'password' || isRefusal) read.closed.push(from);
    // As for any file that is withheld, a refusal is 404.
    const answered = isRefusalStatus(status) ? 404 : status;
    if (!fault) read.rules.push({ place: { file, line }, from, parameters, to, status: answered, isForced });
  }
  return read;
}

function matchParameters({ parameters }: NetlifyRule, query: string): Placeholders | undefined {
  const given = new URLSearchParams(query);
  const values: Placeholders = {};
  for (const [name, wanted] of parameters) {
    const value = given.get(name);
    if (value === null || (!wanted.startsWith(':') && value !== wanted)) return undefined;
    if (wanted.startsWith(':')) values[wanted.slice(1)] = value;
  }
  return values;
}

function fill(to: string, values: Placeholders): string {
  const names = Object.keys(values).sort((a, b) => b.length - a.length);
  if (names.length === 0) return to;
  const queryStart = to.search(/\?|$/);
  return to.replace(/:(\w+)/g, (written, word: string, offset: number) => {
    const name = names.find((known) => word.startsWith(known));
    if (name === undefined) return written;
    const escape = offset > queryStart ? encodeURIComponent : escapePath;
    return escape((values[name] ?? '').toWellFormed()) + word.slice(name.length);
  });
}

/** The rules that match, in the order of the file. */
export function* matchRedirects({ rules }: RedirectsFile, subject: RuleSubject): Generator<RuleMatch> {
  for (const rule of rules) {
    const { place, status, isForced, parameters } = rule;
    const inPath = matchUnderBase(subject, rule.from.match);
    const inQuery = inPath && matchParameters(rule, subject.query);
    if (!inPath || !inQuery) continue;
    const to = fill(rule.to, { ...inPath.found, ...inQuery });
    yield {
      place,
      status,
      isForced,
      root: inPath.root,
      to: withQuery(to, parameters.length > 0 ? '' : subject.query),
    };
  }
}

export function listRedirectExamples({ rules }: RedirectsFile): RuleExample[] {
  return rules.map(({ place, from, parameters, to }) => {
    const query = parameters.map(([name, value]) => `${name}=${value.replace(/^:.*/, 'example')}`).join('&');
    return {
      place,
      address: withQuery(escapePath(from.example), query),
      fillsTarget: /^[^?]*:\w/.test(to),
      isExact: from.isExact && query === '',
    };
  });
}
