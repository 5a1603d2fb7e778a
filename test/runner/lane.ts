// A lane is a process that runs one test file after another, each as a suite, until none is left. Loading the
// server and warming it up take longer than most files do, and a lane pays for that once.
import { writeFileSync } from 'node:fs';
import { after, describe } from 'node:test';
import { pathToFileURL } from 'node:url';
import { PATIENCE_MS } from '../support/eventually.ts';

/** It ends a hang that no wait of the test's own would. The report then names the test that was running. */
const LONGEST_FILE_MS = 600_000;

/** Undefined when a file is run by itself, outside a lane. */
let cleanUps: (() => unknown)[] | undefined;

export const isInLane = (): boolean => cleanUps !== undefined;

/** Closes something that the files of a lane share. Call it at the top level of a module. */
export function afterLastFile(cleanUp: () => unknown): void {
  if (cleanUps) cleanUps.push(cleanUp);
  else after(cleanUp);
}

/** Only one lane can make a file's mark. */
function claim(compiled: string): boolean {
  try {
    writeFileSync(`${compiled}.claimed`, '', { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

function reportLeftOpen(): void {
  console.error(`The tests are over, but left these open: ${process.getActiveResourcesInfo().join(', ')}`);
  process.exit(1);
}

/** `files` has the compiled path of each test file, by its name. */
export async function runLane(files: Record<string, string>): Promise<void> {
  cleanUps = [];
  for (const [name, compiled] of Object.entries(files)) {
    if (claim(compiled))
      await describe(name, { timeout: LONGEST_FILE_MS }, () => import(pathToFileURL(compiled).href));
  }
  setTimeout(reportLeftOpen, PATIENCE_MS).unref();
  for (const cleanUp of cleanUps) await cleanUp();
}
