// mod_rewrite's `RewriteRule`, as it works in an `.htaccess` file.
import { RulePattern } from '../pattern.ts';
import {
  escapePath,
  isRedirectStatus,
  isRefusalStatus,
  WHOLE_URL,
  type RuleMatch,
  type RulePlace,
  type UnfollowedRule,
} from '../rule.ts';
import { readStatus } from './aliases.ts';
import {
  allHold,
  fillIn,
  findVariableFault,
  readFlags,
  type RewriteCondition,
  type RewriteScope,
} from './conditions.ts';
import type { Directive } from './directives.ts';

export interface RewriteRule {
  place: RulePlace;
  pattern: RulePattern;
  isNegated: boolean;
  conditions: RewriteCondition[];
  /** `-` changes nothing. */
  substitution: string;
  /** Undefined for a rule that changes the path without telling the client. */
  status: number | undefined;
  /** By their short names. */
  flags: Map<string, string>;
  /** Such a rule matches nothing. It keeps its place, since `[S]` and `[C]` count rules. */
  fault?: UnfollowedRule['fault'];
}

/** Where a file's rules stand, as paths with a slash at both ends. */
export interface RewriteFolder {
  /** From the base URL. */
  path: string;
  /** Its `RewriteBase`. */
  base: string | undefined;
}

const SHORT_NAMES: Record<string, string> = {
  chain: 'c',
  env: 'e',
  forbidden: 'f',
  gone: 'g',
  last: 'l',
  nocase: 'nc',
  noescape: 'ne',
  nosubreq: 'ns',
  passthrough: 'pt',
  proxy: 'p',
  qsappend: 'qsa',
  qsdiscard: 'qsd',
  redirect: 'r',
  skip: 's',
};
const KNOWN_FLAGS = new Set([...Object.values(SHORT_NAMES), 'b', 'dpi', 'end']);

function readRuleStatus(substitution: string, flags: Map<string, string>): number | undefined {
  if (flags.has('f')) return 403;
  if (flags.has('g')) return 410;
  if (flags.has('r')) return readStatus(flags.get('r')) ?? 302;
  return WHOLE_URL.test(substitution) ? 302 : undefined;
}

function findFault({ substitution, status, flags }: RewriteRule): UnfollowedRule['fault'] | undefined {
  if (substitution === '') return 'malformed';
  if (flags.has('p')) return 'proxy';
  const isAnswered =
    status === undefined || isRedirectStatus(status) || isRefusalStatus(status) || status === 410;
  if (!isAnswered || [...flags.keys()].some((flag) => !KNOWN_FLAGS.has(flag))) return 'unknown';
  return findVariableFault(substitution);
}

export function readRewriteRule(
  { words: [written = '', substitution = '', flagList] }: Directive,
  place: RulePlace,
  conditions: (RewriteCondition | UnfollowedRule['fault'])[],
): RewriteRule {
  const given = [...readFlags(flagList)];
  const flags = new Map(
    given.map(([name, value]) => [
      Object.hasOwn(SHORT_NAMES, name) ? (SHORT_NAMES[name] ?? name) : name,
      value,
    ]),
  );
  const rule: RewriteRule = {
    place,
    pattern: new RulePattern(written.replace(/^!/, ''), { ignoresCase: flags.has('nc') }),
    isNegated: written.startsWith('!'),
    conditions: conditions.filter((condition) => typeof condition !== 'string'),
    substitution,
    status: readRuleStatus(substitution, flags),
    flags,
  };
  rule.fault = findFault(rule) ?? conditions.find((condition) => typeof condition === 'string');
  return rule;
}

function matches(
  { pattern, isNegated, conditions, fault }: RewriteRule,
  path: string,
  scope: RewriteScope,
): boolean {
  if (fault || (isNegated && !pattern.isUsable)) return false;
  const captures = pattern.match(path);
  if ((captures !== undefined) === isNegated) return false;
  scope.ruleCaptures = captures ?? [];
  scope.conditionCaptures = [];
  return allHold(conditions, scope);
}

/** The path and the query that a rule gives, with nothing escaped. */
function substitute(
  { substitution, flags }: RewriteRule,
  scope: RewriteScope,
): [path: string, query: string] {
  const filled = fillIn(substitution, scope, flags.has('b') ? encodeURIComponent : undefined);
  const [, path = '', own] = /^([^?]*)(?:\?(.*))?$/s.exec(filled) ?? [];
  const earlier = flags.has('qsd') ? '' : scope.query;
  if (own === undefined) return [path, earlier];
  return [path, [own, flags.has('qsa') ? earlier : ''].filter(Boolean).join('&')];
}

function toMatch(
  { place, status = 200, flags }: RewriteRule,
  [path, query]: [path: string, query: string],
  folder: RewriteFolder,
  scope: RewriteScope,
): RuleMatch {
  const escape = flags.has('ne') ? (text: string): string => text : escapePath;
  const isRelative = !path.startsWith('/') && !WHOLE_URL.test(path);
  const start = isRelative ? escapePath(folder.base ?? folder.path) : '';
  // Apache would escape the percent signs of a query twice, which no rule's author wants.
  const to = start + escape(path) + (query && `?${query}`);
  const isInFolder = isRelative && folder.base === undefined;
  const namesBase = scope.subject.basePath !== '' && folder.base?.startsWith(`${scope.subject.basePath}/`);
  return { place, status, to, root: isInFolder ? 'site' : namesBase ? 'host' : 'either', isForced: true };
}

/**
 * Runs the rules once. It gives each redirect that it meets, and goes on if the caller cannot use that. Last comes the
 * path that rules without `[R]` have made, with the status 200.
 */
export function* runRewrites(
  rules: RewriteRule[],
  folder: RewriteFolder,
  scope: RewriteScope,
): Generator<RuleMatch> {
  let path = scope.subject.path.slice(folder.path.length);
  let rewritten: RuleMatch | undefined;
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index] as RewriteRule;
    const { place, status, substitution, flags } = rule;
    if (!matches(rule, path, scope)) {
      while (rules[index]?.flags.has('c')) index++;
      continue;
    }
    if (status === 410) yield { place, status, to: '', root: 'site', isForced: true };
    // Files that a rule refuses are withheld, so they answer 404 without it.
    if (status !== undefined && !isRedirectStatus(status)) return;
    if (substitution !== '-') {
      const result = substitute(rule, scope);
      const match = toMatch(rule, result, folder, scope);
      if (status !== undefined) {
        yield match;
        continue;
      }
      [path, scope.query] = result;
      rewritten = match;
    }
    if (flags.has('l') || flags.has('end') || flags.has('pt')) break;
    index += Number(flags.get('s')) || 0;
  }
  if (rewritten) yield rewritten;
}
