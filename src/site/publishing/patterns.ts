import { Script, createContext } from 'node:vm';
import { RulePattern } from '../hosting/pattern.ts';

export type NameMatcher = (text: string) => boolean;

const LONGEST_MATCH_MS = 250;

/** Only a script can be stopped in the middle of a match. A pattern that has once been too slow is not tried again. */
function matchWithinTime(expression: RegExp): NameMatcher {
  const script = new Script('expression.test(text)');
  const context = createContext({ expression, text: '' });
  let isTooSlow = false;
  return (text) => {
    try {
      return (
        isTooSlow ||
        script.runInContext(Object.assign(context, { text }), { timeout: LONGEST_MATCH_MS }) === true
      );
    } catch {
      return (isTooSlow = true);
    }
  };
}

/**
 * A pattern that restricts access. Addresses match in any letter case here, so it must too. One that cannot be read,
 * or takes too long, matches everything.
 */
export function compileRestricting(source: string): NameMatcher {
  const pattern = new RulePattern(source, { ignoresCase: true });
  if (pattern.isUsable) return (text) => pattern.match(text) !== undefined;
  try {
    return matchWithinTime(new RegExp(source.replaceAll('(?i)', '').replaceAll('(?i:', '(?:'), 'i'));
  } catch {
    return () => true;
  }
}
