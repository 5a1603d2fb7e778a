/** What every thread of a pool runs: it loads the pool's job module, and calls its exports. */
import { workerData } from 'node:worker_threads';
import { packError, type PackedError } from './errors.ts';
import { markAsBackground, yieldToRequests, type ThreadPriority } from './thread.ts';

export interface PoolThreadSetup {
  moduleUrl: string;
  priority: ThreadPriority | undefined;
}

export interface JobCall {
  name: string;
  input: unknown;
}

export interface JobAnswer {
  output?: unknown;
  failure?: PackedError;
  warnings: string[];
}

type AnyJob = (input: unknown, warn: (message: string) => void) => unknown;

// A process has its setup as an argument.
const { moduleUrl, priority } = (workerData ?? JSON.parse(process.argv[2] ?? '')) as PoolThreadSetup;
markAsBackground();
if (priority) yieldToRequests(priority);
let jobs: Record<string, AnyJob> | undefined;

export default async function runJob({ name, input }: JobCall): Promise<JobAnswer> {
  const warnings: string[] = [];
  try {
    jobs ??= (await import(moduleUrl)) as Record<string, AnyJob>;
    const job = jobs[name];
    if (!job) throw new TypeError(`${moduleUrl} exports no job called ${name}.`);
    return { output: await job(input, (message) => warnings.push(message)), warnings };
  } catch (error) {
    return { failure: packError(error), warnings };
  }
}
