// Plain JavaScript, so that a thread can load it however the tests were compiled.
import { getPriority } from 'node:os';
import { threadId } from 'node:worker_threads';

export const STARTED = 0;
export const RELEASED = 1;
export const FINISHED = 2;

/** Marks in shared memory that it has started, and keeps its thread busy until the test releases it. */
export function hold(marks) {
  Atomics.store(marks, STARTED, 1);
  while (Atomics.load(marks, RELEASED) === 0) Atomics.wait(marks, RELEASED, 0, 10);
  Atomics.store(marks, FINISHED, 1);
  return threadId;
}

export function shout(word, warn) {
  warn(`Shouting ${word}.`);
  return word.toUpperCase();
}

export const whichThread = () => threadId;
export const priority = () => getPriority();
export const exit = () => process.exit(3);

let lastMarks;

export function remember(marks) {
  lastMarks = marks;
}

export function tidy() {
  Atomics.store(lastMarks, FINISHED, 1);
}

export function hoard() {
  const kept = [];
  for (;;) kept.push(Array.from({ length: 10_000 }, Math.random));
}

export function fail() {
  throw Object.assign(new RangeError('Too far.'), { code: 'E_FAR', retry: () => undefined });
}

export const whichProcess = () => process.pid;

export const neverEnd = () => new Promise(() => undefined);
