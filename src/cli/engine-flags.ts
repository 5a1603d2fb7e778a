import { setFlagsFromString } from 'node:v8';

const ENGINE_FLAGS = [
  // On a large machine V8 lets each thread's heap grow fourfold between collections, all of it garbage.
  '--heap-growing-percent=40',
  // After one slow moment V8 may take a request's objects for long-lived, and then collects in full every second.
  '--no-allocation-site-pretenuring',
];

/** For a command that runs long. */
export function setEngineFlags(): void {
  for (const flag of ENGINE_FLAGS) setFlagsFromString(flag);
}
