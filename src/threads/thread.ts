import { setPriority } from 'node:os';
import { isMainThread, type ResourceLimits } from 'node:worker_threads';

const IS_SOURCE = import.meta.url.endsWith('.ts');
// A quarter and a seventh of a contested core. Any lower, and other programs on the machine would starve the work.
const PRIORITIES = { low: 5, lower: 8 };

export type ThreadPriority = keyof typeof PRIORITIES;

export interface ThreadOptions {
  /** From `threadModule`. */
  module: ReturnType<typeof threadModule>;
  heap?: ResourceLimits;
}

let isMarked = false;

/** `--import tsx` registers its loader in the main thread only. */
function typeScriptLoader(): string {
  const code = `import { register } from ${JSON.stringify(import.meta.resolve('tsx/esm/api'))}; register();`;
  return `data:text/javascript,${encodeURIComponent(code)}`;
}

/**
 * The file and flags that start a module as a thread, whether this runs built or from source.
 *
 * @example threadModule('./search-thread', import.meta.url)
 */
export function threadModule(name: string, from: string): { url: URL; execArgv: string[] } {
  return {
    url: new URL(`${name}.${IS_SOURCE ? 'ts' : 'js'}`, from),
    execArgv: IS_SOURCE ? ['--import', typeScriptLoader()] : [],
  };
}

/** 0 stands for the caller. */
export function lowerPriority(processId: number, priority: ThreadPriority): void {
  try {
    setPriority(processId, PRIORITIES[priority]);
  } catch {
    // A sandbox may forbid it, and the work is still done.
  }
}

/** Lets requests go first on a shared core. Only Linux gives a thread a priority of its own. */
export function yieldToRequests(priority: ThreadPriority = 'low'): void {
  if (!isMainThread && process.platform === 'linux') lowerPriority(0, priority);
}

/** Says that this thread was started for heavy work, so it gains nothing by handing work to another. */
export function markAsBackground(): void {
  isMarked = true;
}

export function isBackground(): boolean {
  return isMarked;
}
