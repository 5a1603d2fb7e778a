import { execFileSync } from 'node:child_process';

// V8 suits its work to a long-lived program with cores to spare. The tests' servers and threads are gone before most
// optimising has paid, and every core is busy.
const FLAGS = [
  '--interrupt-budget=1500000',
  '--no-turbo-inlining',
  '--min-semi-space-size=16',
  '--single-threaded-gc',
];

/** Those that this version of Node knows, since it refuses any other. */
export function listEngineFlags() {
  const known = execFileSync(process.execPath, ['--v8-options'], { encoding: 'utf8' });
  return FLAGS.filter((flag) => known.includes(`  ${flag.replace(/^--no-/, '--').replace(/=.*/, '')} (`));
}
