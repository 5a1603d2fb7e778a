import { setTimeout as sleep } from 'node:timers/promises';

/** How long any wait may take. The limit only ends a test that would hang: speed is for the benchmark. */
export const PATIENCE_MS = 30_000;
const FIRST_PAUSE_MS = 10;
const LONGEST_PAUSE_MS = 100;

/** The start of the message of a wait that failed. */
export const waitedFor = (what: string): string => `Waited ${PATIENCE_MS / 1000} s for ${what}`;

/**
 * Gives up on a promise that does not settle.
 *
 * @example await waitFor('the process to end', once(child, 'exit'));
 */
export async function waitFor<Result>(what: string, promise: Promise<Result>): Promise<Result> {
  // Made now, so that its stack leads to the caller.
  const failure = new Error(`${waitedFor(what)}.`);
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_resolve, reject) => (timer = setTimeout(reject, PATIENCE_MS, failure)));
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

/** Tries until nothing is thrown. A failure quotes the attempt's code, and what it threw last. */
export async function eventually<Result>(attempt: () => Result | Promise<Result>): Promise<Result> {
  const failure = new Error(`${waitedFor('this to pass')}: ${attempt.toString()}`);
  const deadline = Date.now() + PATIENCE_MS;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause + FIRST_PAUSE_MS, LONGEST_PAUSE_MS)) {
    // Read first, so that a process that was held up past the deadline still gets one more try.
    const isLastTry = Date.now() > deadline;
    try {
      return await attempt();
    } catch (cause) {
      if (isLastTry) throw Object.assign(failure, { cause });
      await sleep(pause);
    }
  }
}
