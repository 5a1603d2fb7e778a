import { yieldToRequests } from '../../threads/thread.ts';
import { jobs, type Outcome, type Task } from './jobs.ts';

// A render never pauses for the disk, as indexing does.
yieldToRequests('lower');

export default async function runTask({ job, input }: Task): Promise<Outcome> {
  const warnings: string[] = [];
  const output = await jobs[job](input as never, (message) => warnings.push(message));
  return { output, warnings };
}
