import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import pg from 'pg';
import { SCRATCH, type Files } from './files.ts';
import { freePort } from './ports.ts';
import { installFromCondaForge, unlessFound } from './tools.ts';

const DEBIAN_VERSIONS = '/usr/lib/postgresql';
const NOBODY = 65_534;

/** The machine's binaries, else conda-forge's. */
function findBinaries(): string | undefined {
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [];
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    ...versions.map((version) => join(DEBIAN_VERSIONS, version, 'bin')),
  ];
  return folders.find((folder) => existsSync(join(folder, 'initdb'))) ?? installFromCondaForge('postgresql');
}

const isLeftOut = Boolean(process.env.WITHOUT_POSTGRES);
const binaries = isLeftOut ? undefined : findBinaries();

/** The `skip` option of a test that needs PostgreSQL. */
export const unlessPostgres = isLeftOut
  ? 'The quick run leaves PostgreSQL out'
  : unlessFound(binaries, 'Install PostgreSQL, or micromamba to have it fetched');

/** Runs SQL on a connection of its own, and gives the rows of a single statement. */
export async function query(url: string, sql: string) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

let shared: ReturnType<typeof startPostgres> | undefined;

/** The address of a new, empty database on a server that the tests of one file share. */
export async function createDatabase(): Promise<string> {
  return (await sharedPostgres()).createDatabase();
}

export function sharedPostgres() {
  return (shared ??= startPostgres());
}

/** A throwaway server on loopback, which ends with this process. `files` are put into its data folder. */
export async function startPostgres(files: Files = {}) {
  if (!binaries) throw new Error('PostgreSQL is not installed.');
  const folder = join(mkdtempSync(join(SCRATCH, 'variorum-postgres-')), 'data');
  const port = await freePort();
  // PostgreSQL refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) chownSync(dirname(folder), NOBODY, NOBODY);
  chmodSync(dirname(folder), 0o700);
  const run = (name: string, ...args: string[]) =>
    execFileSync(join(binaries, name), ['-D', folder, ...args], {
      ...user,
      cwd: dirname(folder),
      stdio: 'ignore',
    });

  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off -c full_page_writes=off`;
  const start = () => void run('pg_ctl', 'start', '--wait', '--log', join(folder, 'log'), '-o', settings);
  const stop = () => void run('pg_ctl', 'stop', '--wait', '--mode', 'immediate');
  run(
    'initdb',
    '--username',
    'variorum',
    '--auth',
    'trust',
    '--encoding',
    'UTF8',
    '--no-locale',
    '--no-sync',
  );
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), content, { mode: 0o600 });
    if (user.uid) chownSync(join(folder, name), NOBODY, NOBODY);
  }
  start();
  process.on('exit', () => {
    if (existsSync(join(folder, 'postmaster.pid'))) stop();
    rmSync(dirname(folder), { recursive: true, force: true });
  });

  let databases = 0;
  const urlOf = (name: string) => `postgres://variorum@127.0.0.1:${port}/${name}`;
  /** The address of a new, empty database. */
  async function createDatabase(): Promise<string> {
    const name = `site${++databases}`;
    await query(urlOf('postgres'), `CREATE DATABASE ${name}`);
    return urlOf(name);
  }
  return { start, stop, createDatabase };
}
