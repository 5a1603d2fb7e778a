// mod_alias: `Redirect`, `RedirectMatch`, `RedirectPermanent` and `RedirectTemp`.
import { RulePattern } from '../pattern.ts';
import {
  escapePath,
  isRedirectStatus,
  isRefusalStatus,
  matchUnderBase,
  WHOLE_URL,
  withQuery,
  type RuleMatch,
  type RulePlace,
  type RuleSubject,
  type UnfollowedRule,
} from '../rule.ts';
import type { Directive } from './directives.ts';

export interface AliasRule {
  place: RulePlace;
  status: number;
  /** The start of the paths that it takes, or a pattern. */
  from: string | RulePattern;
  to: string;
}

const STATUS_WORDS: Record<string, number> = { permanent: 301, temp: 302, seeother: 303, gone: 410 };
const DEFAULT_STATUSES: Record<string, number> = { redirectpermanent: 301 };

export function isAlias({ name }: Directive): boolean {
  return /^redirect(?:match|permanent|temp)?$/.test(name);
}

/** `301` or `permanent`. Undefined for any other word. */
export function readStatus(word: string = ''): number | undefined {
  if (/^\d{3}$/.test(word)) return Number(word);
  return Object.hasOwn(STATUS_WORDS, word.toLowerCase()) ? STATUS_WORDS[word.toLowerCase()] : undefined;
}

/** Undefined for a refusal, which the rule of what is published sees to. */
export function readAlias(
  { name, words }: Directive,
  place: RulePlace,
): AliasRule | UnfollowedRule['fault'] | undefined {
  const given = readStatus(words[0]);
  const status = given ?? DEFAULT_STATUSES[name] ?? 302;
  const [from, to = ''] = words.slice(given ? 1 : 0);
  if (isRefusalStatus(status)) return undefined;
  if (!isRedirectStatus(status) && status !== 410) return 'unknown';
  const hasTarget = /^[/$]/.test(to) || WHOLE_URL.test(to);
  if (from === undefined || hasTarget === (status === 410)) return 'malformed';
  if (name === 'redirectmatch') return { place, status, from: new RulePattern(from), to };
  return from.startsWith('/')
    ? { place, status, from: from.replace(/\/+/g, '/').normalize('NFC'), to }
    : 'malformed';
}

/** What follows the start is added to the target. A start matches whole segments only. */
function matchStart(start: string, to: string, path: string): string | undefined {
  if (!path.startsWith(start)) return undefined;
  const rest = path.slice(start.length);
  return start.endsWith('/') || /^(?:\/|$)/.test(rest) ? to + escapePath(rest) : undefined;
}

function matchPattern(pattern: RulePattern, to: string, path: string): string | undefined {
  const captures = pattern.match(path);
  const fill = (_written: string, escaped?: string, group?: string): string =>
    escaped ?? escapePath(captures?.[Number(group)] ?? '');
  return captures && to.replace(/\\(.)|\$(\d)/g, fill);
}

export function* matchAliases(rules: AliasRule[], subject: RuleSubject): Generator<RuleMatch> {
  for (const { place, status, from, to } of rules) {
    const matched = matchUnderBase(subject, (path) =>
      typeof from === 'string' ? matchStart(from, to, path) : matchPattern(from, to, path),
    );
    if (!matched) continue;
    const target = status === 410 ? '' : withQuery(matched.found, subject.query);
    yield { place, status, to: target, root: matched.root, isForced: true };
  }
}
