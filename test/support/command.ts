import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { isInLane } from '../runner/lane.ts';
import { Client } from './client.ts';
import { PATIENCE_MS, waitedFor, waitFor } from './eventually.ts';

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const BUNDLED_COMMAND = fileURLToPath(new URL('../../.compiled/cli/main.js', import.meta.url));

/** Node's arguments. The runner has bundled the same code, which starts in half the time and is too brief to optimise. */
export const quickestCommand = (): string[] =>
  isInLane() ? ['--no-opt', '--single-threaded-gc', BUNDLED_COMMAND] : [COMMAND];

/** Runs the built command to its end. */
export function variorum(args: string[], options: { input?: string; env?: Record<string, string> } = {}) {
  const env = { ...process.env, ...options.env };
  const result = spawnSync(process.execPath, [...quickestCommand(), ...args], {
    encoding: 'utf8',
    input: options.input,
    env,
    timeout: PATIENCE_MS,
  });
  if ((result.error as NodeJS.ErrnoException)?.code === 'ETIMEDOUT')
    throw new Error(`${waitedFor(`variorum ${args.join(' ')} to end`)}. It wrote: ${result.stderr}`);
  return result;
}

/** The built command in a process of its own. */
export class Instance extends Client {
  readonly process: ChildProcess;
  readonly output: { stdout: string; stderr: string };

  constructor(url: string, child: ChildProcess, output: Instance['output']) {
    super(url);
    this.process = child;
    this.output = output;
  }

  /** Gives the exit code. */
  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    if (this.process.exitCode === null && this.process.signalCode === null) {
      this.process.kill(signal);
      await waitFor(`the server to end on ${signal}`, once(this.process, 'exit'));
    }
    return this.process.exitCode;
  }
}

/** `wrapper` is a command that runs it, such as taskset. `isFromDist` asks for the very files that are published. */
export function startInstance(
  args: string[],
  options: { env?: Record<string, string>; wrapper?: string[]; isFromDist?: boolean } = {},
): Promise<Instance> {
  const [program, ...rest] = [
    ...(options.wrapper ?? []),
    process.execPath,
    ...(options.isFromDist ? [COMMAND] : quickestCommand()),
    'serve',
    '--port',
    '0',
    ...args,
  ];
  const child = spawn(program!, rest, { env: { ...process.env, ...options.env } });
  const output = { stdout: '', stderr: '' };
  const killWithParent = () => child.kill('SIGKILL');
  process.on('exit', killWithParent);
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const started = new Promise<Instance>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      output.stdout += chunk;
      const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(output.stdout)?.[0];
      if (url) resolve(new Instance(url, child, output));
    });
    child.on('close', (code) => {
      process.off('exit', killWithParent);
      reject(new Error(`It ended with ${code}: ${output.stderr}`));
    });
  });
  return waitFor('the server to print its address', started);
}
