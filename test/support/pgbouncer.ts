import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { eventually } from './eventually.ts';
import { writeFiles } from './files.ts';
import { freePort } from './ports.ts';
import { query } from './postgres.ts';
import { findProgram } from './tools.ts';
import { makeSharedFolder } from './web-servers.ts';

/** A session pooler with its default settings in front of a database. Gives the address that leads through it. */
export async function startPgBouncer(database: string) {
  const url = new URL(database);
  const home = makeSharedFolder();
  const port = await freePort();
  const settings = [
    '[databases]',
    `* = host=127.0.0.1 port=${url.port}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = trust',
    `auth_file = ${join(home, 'users')}`,
  ];
  writeFiles(home, { 'pgbouncer.ini': settings.join('\n'), users: `"${url.username}" ""\n` });
  // PgBouncer refuses to run as root.
  const user = process.getuid?.() === 0 ? ['--user', 'nobody'] : [];
  const child = spawn(findProgram('pgbouncer')!, [...user, join(home, 'pgbouncer.ini')], { stdio: 'ignore' });
  const ended = once(child, 'exit');
  process.on('exit', () => child.kill());
  url.port = String(port);
  await eventually(() => query(url.href, 'SELECT 1'));
  async function stop(): Promise<void> {
    child.kill('SIGKILL');
    await ended;
  }
  return { url: url.href, stop };
}
