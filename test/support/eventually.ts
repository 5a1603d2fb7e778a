import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 120_000;

/** For `assert.ok` in an attempt. With no message, Node parses the test's file to make one, which can take half a minute. */
export const NOT_YET = 'It has not happened.';

/** Tries until nothing is thrown. The limit only ends a test that would hang: speed is for the benchmark. */
export async function eventually<Result>(attempt: () => Result | Promise<Result>): Promise<Result> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(25);
    }
  }
}
