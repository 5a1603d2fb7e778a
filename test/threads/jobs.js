import { getPriority } from 'node:os';
import { readFileSync } from 'node:fs';
import { threadId } from 'node:worker_threads';
import { Problem } from '../../src/formats/problem.ts';
import { worded } from '../../src/formats/wording.ts';
import { SiteError } from '../../src/site/files/site-error.ts';
import { StoreError } from '../../src/store/database/errors.ts';

export const STARTED = 0;
export const RELEASED = 1;
export const FINISHED = 2;

/** Marks in shared memory that it has started, and keeps its thread busy until the test releases it. */
export function hold(marks: Int32Array): number {
  Atomics.store(marks, STARTED, 1);
  while (Atomics.load(marks, RELEASED) === 0) Atomics.wait(marks, RELEASED, 0, 10);
  Atomics.store(marks, FINISHED, 1);
  return threadId;
}

export function shout(word: string, warn: (message: string) => void): string {
  warn(`Shouting ${word}.`);
  return word.toUpperCase();
}

export const whichThread = (): number => threadId;
export const priority = (): number => getPriority();
export const exit = (): never => process.exit(3);

let lastMarks: Int32Array | undefined;

export function remember(marks: Int32Array): void {
  lastMarks = marks;
}

export function tidy(): void {
  if (lastMarks) Atomics.store(lastMarks, FINISHED, 1);
}

export function hoard(): never {
  const kept: number[][] = [];
  for (;;) kept.push(Array.from({ length: 10_000 }, Math.random));
}

export function fail(kind: 'store' | 'problem' | 'site' | 'plain'): never {
  if (kind === 'store') throw new StoreError('full', 'No room.');
  if (kind === 'problem') throw new Problem(422, 'Too long.', { headers: { 'retry-after': '5' } });
  if (kind === 'plain') throw Object.assign(new RangeError('Too far.'), { retry: () => undefined });
  try {
    readFileSync(new URL('missing.html', import.meta.url));
  } catch (cause) {
    throw new SiteError('a.html', worded('gone', 'It is gone.'), { line: 3, cause });
  }
  throw new Error('The file should be missing.');
}
