import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Client } from './client.ts';
import { eventually } from './eventually.ts';
import { makeFolder, writeFiles } from './files.ts';
import { freePort } from './ports.ts';
import { findProgram } from './tools.ts';

/** Runs a server on a port of loopback, and waits until it answers. */
export async function startServer(command: (port: number) => string[], port?: number) {
  port ??= await freePort();
  const [program, ...args] = command(port);
  const child = spawn(program!, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  const ended = once(child, 'exit');
  const killWithParent = () => child.kill();
  process.on('exit', killWithParent);
  child.on('exit', () => process.off('exit', killWithParent));
  const client = new Client(`http://127.0.0.1:${port}/`);
  await eventually(() => client.get('/ready'));
  return Object.assign(client, { pid: child.pid, stop: () => (child.kill(), ended) });
}

/** A folder that a web server's unprivileged workers can read. */
export function makeSharedFolder(): string {
  const folder = makeFolder();
  chmodSync(dirname(folder), 0o755);
  return folder;
}

/** The command that runs nginx with one worker and this in its http block. */
export function nginxCommand(http: string): string[] {
  const home = makeSharedFolder();
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (use) => `${use}_temp_path ${join(home, use)};`,
  );
  const configuration = `daemon off; worker_processes 1; pid ${home}/pid; error_log stderr error;
    events {}
    http { access_log off; log_not_found off; ${temporary.join(' ')}\n${http} }`;
  writeFiles(home, { 'nginx.conf': configuration });
  return [findProgram('nginx') ?? 'nginx', '-p', home, '-e', 'stderr', '-c', join(home, 'nginx.conf')];
}
