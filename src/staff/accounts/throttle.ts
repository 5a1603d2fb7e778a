import { Problem } from '../../formats/problem.ts';
import type { Sql } from '../../store/database/database.ts';
import { LoginAttempts } from '../../store/records/login-attempts.ts';
import { hashSecret } from './secrets.ts';
import { phrase } from '../phrase.ts';

const WINDOW_MS = 15 * 60 * 1000;
const MOST_FOR_NAME_FROM_ADDRESS = 10;
// Higher, so that one stranger cannot lock a person out, nor one colleague a whole building.
const MOST_FOR_EITHER = 100;

/** Runs a login attempt unless there have been too many wrong ones. It gives nothing for a wrong one. */
export async function throttled<Result>(
  records: Sql,
  { name, address }: { name: string; address: string },
  attempt: () => Promise<Result | undefined>,
): Promise<Result | undefined> {
  const attempts = new LoginAttempts(records);
  // Hashed, since people type passwords into the wrong field.
  const byAddress = hashSecret(`from ${address}`);
  const byBoth = hashSecret(`both ${address} ${name}`);
  const byName = hashSecret(`for ${name}`);
  const limits = [
    [byBoth, MOST_FOR_NAME_FROM_ADDRESS],
    [byAddress, MOST_FOR_EITHER],
    [byName, MOST_FOR_EITHER],
  ] as const;
  for (const [key, most] of limits) {
    const tally = await attempts.add(key, WINDOW_MS);
    if (tally.attempts <= most) continue;
    const seconds = Math.max(Math.ceil((tally.expiresAt - Date.now()) / 1000), 1);
    const headers = { 'retry-after': String(seconds) };
    throw new Problem(429, phrase('problems.login.tooMany', { minutes: Math.ceil(seconds / 60) }), {
      headers,
    });
  }
  const result = await attempt();
  if (result === undefined) return undefined;
  await Promise.all([attempts.clear(byBoth), attempts.takeBack(byAddress), attempts.takeBack(byName)]);
  return result;
}
