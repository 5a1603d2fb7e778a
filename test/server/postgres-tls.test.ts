import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { createCoordinator } from '../../src/store/coordination/create.ts';
import { connect } from '../../src/store/open.ts';
import { makeFolder } from '../support/files.ts';
import { createDatabase, startPostgres, unlessPostgres } from '../support/postgres.ts';
import { unlessInstalled } from '../support/tools.ts';

const skip = unlessPostgres || unlessInstalled('openssl');

function makeCertificate() {
  const folder = makeFolder();
  const request =
    'req -x509 -newkey rsa:2048 -nodes -keyout key -out crt -subj /CN=db -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', request.split(' '), { cwd: folder, stdio: 'ignore' });
  return { key: join(folder, 'key'), certificate: join(folder, 'crt') };
}

/** Connects as the pool and as the coordinator do. */
async function tryAddress(url: string): Promise<string> {
  const database = await connect({ url }, 'records');
  const coordinator = await createCoordinator({ url }, () => undefined);
  try {
    const [{ ssl }] = await database.all<{ ssl: boolean }>(
      'SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()',
    );
    await coordinator.start();
    return ssl ? 'encrypted' : 'plain';
  } catch ({ message }) {
    return /cannot be verified|does not support SSL|no encryption/.exec(message)?.[0] ?? message;
  } finally {
    await Promise.all([database.close(), coordinator.close()]);
  }
}

async function check(url: string, expected: Record<string, string>): Promise<void> {
  const found = {};
  for (const parameters of Object.keys(expected))
    found[parameters] = await tryAddress(`${url}?${parameters}`);
  assert.deepEqual(found, expected);
}

test('a server without TLS is used only by an address that leaves the choice to it', { skip }, async () => {
  await check(await createDatabase(), {
    '': 'plain',
    'sslmode=disable': 'plain',
    'sslmode=allow': 'plain',
    'sslmode=prefer': 'plain',
    'sslmode=prefer&uselibpqcompat=true': 'plain',
    [`sslmode=prefer&sslrootcert=${makeCertificate().certificate}`]: 'does not support SSL',
    'sslmode=require': 'does not support SSL',
    'sslmode=verify-full': 'does not support SSL',
    'ssl=true': 'does not support SSL',
  });
});

test('an address that insists on TLS verifies the certificate', { skip }, async () => {
  const { key, certificate } = makeCertificate();
  const postgres = await startPostgres({
    'server.key': readFileSync(key),
    'server.crt': readFileSync(certificate),
    'postgresql.auto.conf': 'ssl = on',
    'pg_hba.conf': ['host postgres', 'hostssl site1', 'hostnossl site2']
      .map((line) => `${line} all 127.0.0.1/32 trust\n`)
      .join(''),
  });
  const onlyTls = await postgres.createDatabase();
  const onlyPlain = await postgres.createDatabase();
  await check(onlyTls, {
    '': 'encrypted',
    'sslmode=disable': 'no encryption',
    'sslmode=prefer': 'encrypted',
    'sslmode=no-verify': 'encrypted',
    'sslmode=require': 'cannot be verified',
    'sslmode=verify-ca': 'cannot be verified',
    'sslmode=verify-full': 'cannot be verified',
    'ssl=true': 'cannot be verified',
    'sslmode=require&uselibpqcompat=true': 'encrypted',
    [`sslmode=verify-full&sslrootcert=${certificate}`]: 'encrypted',
    [`sslmode=prefer&sslrootcert=${makeCertificate().certificate}`]: 'cannot be verified',
  });
  await check(onlyPlain, { 'sslmode=prefer': 'plain' });
});
