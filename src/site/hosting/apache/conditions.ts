// `RewriteCond`, and the variables that it and a rule's substitution may hold.
import { RulePattern, type Captures } from '../pattern.ts';
import { escapePath, type RuleSubject, type UnfollowedRule } from '../rule.ts';
import type { Directive } from './directives.ts';

export interface RewriteCondition {
  text: string;
  /** A pattern, a text to equal, or a test of a file. */
  test: RulePattern | { equals: string } | 'file' | 'folder' | 'link';
  isNegated: boolean;
  ignoresCase: boolean;
  /** Whether the next condition will do instead. */
  isEither: boolean;
}

/** What a rule's texts are filled in from. */
export interface RewriteScope {
  subject: RuleSubject;
  /** The query as earlier rules have left it. */
  query: string;
  /** The configured base URL. A request's own host says nothing of what a proxy was asked for. */
  baseUrl: URL | undefined;
  isOnDisk: (path: string, kind: 'file' | 'folder') => boolean;
  ruleCaptures: Captures;
  conditionCaptures: Captures;
}

type Variable = (scope: RewriteScope) => string;

const requestUri: Variable = ({ subject }) => subject.basePath + subject.path;
const fileName: Variable = ({ subject }) => subject.path;
const REQUEST_VARIABLES = new Map<string, Variable>([
  ['REQUEST_URI', requestUri],
  ['QUERY_STRING', ({ query }) => query],
  [
    'THE_REQUEST',
    (scope) => `GET ${escapePath(requestUri(scope))}${scope.subject.query.replace(/^./, '?$&')} HTTP/1.1`,
  ],
  ['REQUEST_METHOD', () => 'GET'],
  ['REQUEST_FILENAME', fileName],
  ['SCRIPT_FILENAME', fileName],
  ['DOCUMENT_ROOT', () => ''],
  ['ENV:REDIRECT_STATUS', () => ''],
  ['IS_SUBREQ', () => 'false'],
]);
const isSecure = ({ baseUrl }: RewriteScope): boolean => baseUrl?.protocol === 'https:';
const scheme: Variable = (scope) => (isSecure(scope) ? 'https' : 'http');
const HOST_VARIABLES = new Map<string, Variable>([
  ['HTTP_HOST', ({ baseUrl }) => baseUrl?.host ?? ''],
  ['SERVER_NAME', ({ baseUrl }) => baseUrl?.hostname ?? ''],
  ['SERVER_PORT', (scope) => scope.baseUrl?.port || (isSecure(scope) ? '443' : '80')],
  ['HTTPS', (scope) => (isSecure(scope) ? 'on' : 'off')],
  ['REQUEST_SCHEME', scheme],
  ['HTTP:X-FORWARDED-PROTO', scheme],
]);
const FILE_TESTS = new Map<string, RewriteCondition['test']>([
  ['-f', 'file'],
  ['-F', 'file'],
  ['-s', 'file'],
  ['-d', 'folder'],
  ['-l', 'link'],
]);

const listVariables = (text: string): string[] =>
  [...text.matchAll(/(?<!\\)%\{([^}]*)\}/g)].map(([, name = '']) => name.toUpperCase());

export function namesHost(text: string): boolean {
  return listVariables(text).some((name) => HOST_VARIABLES.has(name));
}

/** Why a text cannot be filled in here. */
export function findVariableFault(text: string): UnfollowedRule['fault'] | undefined {
  if (text.includes('${')) return 'unknown';
  const isKnown = (name: string): boolean => REQUEST_VARIABLES.has(name) || HOST_VARIABLES.has(name);
  return listVariables(text).every(isKnown) ? undefined : 'condition';
}

/** `escape` is for what the patterns captured. */
export function fillIn(
  text: string,
  scope: RewriteScope,
  escape = (captured: string): string => captured,
): string {
  return text.replace(
    /\\(.)|([$%])(\d)|%\{([^}]*)\}/g,
    (_all, plain?: string, sign?: string, group?: string, name = '') => {
      if (plain !== undefined) return plain;
      if (sign)
        return escape((sign === '$' ? scope.ruleCaptures : scope.conditionCaptures)[Number(group)] ?? '');
      const key = (name as string).toUpperCase();
      return (REQUEST_VARIABLES.get(key) ?? HOST_VARIABLES.get(key))?.(scope) ?? '';
    },
  );
}

/** `[NC,OR]` gives `nc` and `or`, and `[R=301]` gives `r` with its value. */
export function readFlags(written: string = ''): Map<string, string> {
  const flags = written
    .replace(/^\[|\]$/g, '')
    .toLowerCase()
    .split(',')
    .filter(Boolean);
  return new Map(flags.map((flag) => [flag.replace(/=.*/, '').trim(), flag.replace(/^[^=]*=?/, '')]));
}

export function readCondition({
  words: [text, written, flagList],
}: Directive): RewriteCondition | UnfollowedRule['fault'] {
  if (text === undefined || written === undefined) return 'malformed';
  const wanted = written.replace(/^!/, '');
  const isComparison = /^(?:[<>]|-(?:eq|ne|[lg][et]|[xUhL]$))/.test(wanted);
  const fault = findVariableFault(text) ?? (text === 'expr' || isComparison ? 'condition' : undefined);
  if (fault) return fault;
  const flags = readFlags(flagList);
  const ignoresCase = flags.has('nc') || flags.has('nocase');
  const equality = wanted.startsWith('=') ? { equals: wanted.slice(1).replace(/^""$/, '') } : undefined;
  const test = FILE_TESTS.get(wanted) ?? equality ?? new RulePattern(wanted, { ignoresCase });
  if (test instanceof RulePattern && !test.isUsable) return 'pattern';
  return {
    text,
    test,
    ignoresCase,
    isNegated: wanted !== written,
    isEither: flags.has('or') || flags.has('ornext'),
  };
}

/** A pattern that matches leaves its groups in the scope. */
function holds({ text, test, isNegated, ignoresCase }: RewriteCondition, scope: RewriteScope): boolean {
  const value = fillIn(text, scope);
  if (test instanceof RulePattern) {
    const captures = test.match(value);
    if (captures && !isNegated) scope.conditionCaptures = captures;
    return (captures !== undefined) !== isNegated;
  }
  if (typeof test === 'object')
    return (
      (ignoresCase ? value.toLowerCase() === test.equals.toLowerCase() : value === test.equals) !== isNegated
    );
  // A rule for addresses that have no file is not meant for a page's other formats.
  const standsForFile = test === 'file' && scope.subject.isServed && value === scope.subject.path;
  return (standsForFile || (test !== 'link' && scope.isOnDisk(value, test))) !== isNegated;
}

export function allHold(conditions: RewriteCondition[], scope: RewriteScope): boolean {
  let isGroupMet = false;
  for (const condition of conditions) {
    isGroupMet ||= holds(condition, scope);
    if (condition.isEither) continue;
    if (!isGroupMet) return false;
    isGroupMet = false;
  }
  return true;
}
