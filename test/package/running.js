import { spawn } from 'node:child_process';
import { once } from 'node:events';

const LONGEST_RUN = 120_000;

/** Starts a server, gives `use` the address that it prints, and stops it afterwards. */
export async function whileRunning(command, parameters, options, use) {
  const child = spawn(command, parameters, {
    ...options,
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: LONGEST_RUN,
  });
  const closed = once(child, 'close');
  try {
    let output = '';
    const origin = await new Promise((resolve, reject) => {
      child.stdout.on('data', (chunk) => {
        output += chunk;
        const printed = /(http:\/\/[\w.]+:\d+)\D/.exec(output)?.[1];
        if (printed) resolve(printed);
      });
      closed.then(
        () => reject(new Error(`${command} ended before it printed an address.\n${output}`)),
        reject,
      );
    });
    await use(origin);
  } finally {
    child.kill();
    await closed;
  }
}
