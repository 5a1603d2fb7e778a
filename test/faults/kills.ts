import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { quickestCommand, startInstance } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { generateSite } from '../support/generated-site.ts';
import { pick, seededRandom } from '../support/random.ts';
import { addAccount, User } from '../support/staff.ts';
import { TravellingPage } from './travelling-page.ts';

const PAGES = 300;
const UPLOAD_NAMES = Array.from({ length: 12 }, (_, index) => `file${index}.txt`);
const EDITED_IDS = ['first', 'second'];
const ALL_PAGES = PAGES + EDITED_IDS.length + 1;
const DESCRIBED = 'described.txt';
const isConnectionLost = (error) => ['ECONNRESET', 'ECONNREFUSED', 'EPIPE'].includes(error.code);
const digest = (content: string | Buffer) => createHash('sha256').update(content).digest('hex');

/** What one address may hold: what was last acknowledged, or anything whole that was sent after it. */
class Expectations {
  readonly #allowed = new Map<string, Set<string | undefined>>();
  readonly traveller = new TravellingPage();
  acknowledged = 0;

  async write(
    address: string,
    content: string,
    send: () => Promise<{ status: number; text: string }>,
  ): Promise<void> {
    this.#allowed.set(address, (this.#allowed.get(address) ?? new Set([undefined])).add(digest(content)));
    const { status, text } = await send();
    assert.ok(status < 300, text);
    this.#allowed.set(address, new Set([digest(content)]));
    this.acknowledged++;
  }

  async waitForWrite(): Promise<void> {
    const before = this.acknowledged;
    await eventually(() => assert.ok(this.acknowledged > before, 'No write is acknowledged.'));
  }

  check(address: string, content: string | Buffer | undefined): void {
    const allowed = this.#allowed.get(address) ?? new Set([undefined]);
    assert.ok(
      allowed.has(content === undefined ? undefined : digest(content)),
      `${address} is lost or not whole.`,
    );
  }
}

async function verify(server: User, folder: string, expected: Expectations): Promise<void> {
  for (const name of UPLOAD_NAMES) {
    const { status, bytes } = await server.get(`/uploads/${name}`);
    expected.check(name, status === 404 ? undefined : bytes);
  }
  for (const id of EDITED_IDS) expected.check(id, (await server.json(`/${id}`)).content || undefined);
  await expected.traveller.verify(server, folder);
  const { title, description } = await server.json('/files/1');
  expected.check(DESCRIBED, title ?? undefined);
  assert.equal(description, title);
  await eventually(async () => {
    for (const { url, sha256 } of (await server.json('/files')).items)
      assert.equal(digest((await server.get(url)).bytes), sha256, url);
  });
  const staged = readdirSync(folder, { recursive: true, withFileTypes: true }).filter(
    (entry) => entry.isFile() && entry.parentPath.includes('staging'),
  );
  assert.deepEqual(staged, []);
}

/** Uploads, descriptions, edits, drafts and moves side by side, until the server is gone. */
async function keepWriting(admin: User, random: () => number, expected: Expectations): Promise<void> {
  const text = (most: number) => `Version ${random()} ${'word '.repeat(random() * most)}end`;
  const upload = (names: string[]) => {
    const [name, content] = [pick(random, names), text(300_000)];
    return expected.write(name, content, () =>
      admin.upload({ [name]: content }, '?target=files&overwrite=true'),
    );
  };
  const edit = (id: string, content = text(20_000)) =>
    expected.write(id, content, () => admin.edit(id, { content }));
  const describe = (title = `Title ${random()}`) =>
    expected.write(DESCRIBED, title, () =>
      admin.call('PUT', '/admin/files/1', { title, description: title }),
    );
  const travel = async () => {
    await expected.traveller.step(admin, random);
    expected.acknowledged++;
  };
  const writers = [
    travel,
    () => describe(),
    () => upload(UPLOAD_NAMES.slice(0, 6)),
    () => upload(UPLOAD_NAMES.slice(6)),
    ...EDITED_IDS.map((id) => () => edit(id)),
  ];
  const repeat = async (write: () => Promise<void>) => {
    for (let turn = 0; turn < 1000; turn++) await write();
  };
  await Promise.all(
    writers.map((write) => repeat(write).catch((error) => assert.ok(isConnectionLost(error), error))),
  );
}

/** Kills a start on a new data folder within a few milliseconds of its making a database, which it then migrates. */
async function killMigration(folder: string, random: () => number): Promise<void> {
  const data = makeFolder();
  const child = spawn(
    process.execPath,
    [...quickestCommand(), 'serve', folder, '--port', '0', '--data', data],
    {
      stdio: 'ignore',
    },
  );
  const ended = once(child, 'exit');
  const database = join(data, pick(random, ['records.db', 'index.db']));
  while (!existsSync(database) && child.exitCode === null) await sleep(1);
  await sleep(random() * 15);
  child.kill('SIGKILL');
  await ended;
  const server = await startInstance([folder, '--data', data]);
  await server.ready();
  assert.equal((await server.json('/status')).pages, PAGES);
  await server.stop();
  rmSync(data, { recursive: true });
}

/** A job that is killed time after time is given up, as it may be the cause. Queued again, it must finish. */
async function finishJobs(admin: User): Promise<number> {
  const listFailed = async () => (await admin.settledJobs()).filter((job) => job.state === 'failed');
  const givenUp = await listFailed();
  for (const { id, error } of givenUp) {
    assert.match(error, /^It was interrupted/);
    await admin.call('POST', `/admin/jobs/${id}/retry`);
  }
  assert.deepEqual(await listFailed(), []);
  return givenUp.length;
}

/** Of every five kills one is in a migration, one in indexing and writing, and three in writing. */
export async function kills(rounds: number): Promise<{ acknowledged: number; retried: number }> {
  const random = seededRandom(1953);
  const [folder, data, expected] = [generateSite(PAGES, 3000), makeFolder(), new Expectations()];
  writeFiles(folder, Object.fromEntries(EDITED_IDS.map((id) => [`${id}.html`, page(id, '')])));
  writeFiles(folder, TravellingPage.FILES);
  // A change that was killed is undone only by its own database, so new ones get a site where nobody writes.
  const unwritten = generateSite(PAGES, 3000);
  const headers = await addAccount({ folder: data }, 'admin', 'admin');
  const start = async () => {
    const server = await startInstance([folder, '--data', data]);
    await verify(new User(server.url, headers), folder, expected);
    return server;
  };
  const first = await startInstance([folder, '--data', data]);
  await new User(first.url, headers).upload({ [DESCRIBED]: 'Text' });
  await first.stop();
  for (let round = 0; round < rounds; round++) {
    if (round % 5 === 4) {
      await killMigration(unwritten, random);
      continue;
    }
    const isIndexing = round % 5 === 2;
    if (isIndexing)
      for (const ending of ['', '-wal', '-shm']) rmSync(join(data, `index.db${ending}`), { force: true });
    const server = await start();
    // The first writes are slow, so a kill that is timed from the start would find little to lose.
    const begun = isIndexing ? Promise.resolve() : expected.waitForWrite();
    const delay = random() * (isIndexing ? 900 : 400);
    const killing = begun.then(() => sleep(delay)).then(() => server.stop('SIGKILL'));
    await Promise.all([keepWriting(new User(server.url, headers), random, expected), killing]);
  }

  const server = await start();
  await server.ready();
  assert.equal((await server.json('/status')).pages, ALL_PAGES);
  const retried = await finishJobs(new User(server.url, headers));
  await server.stop();
  return { acknowledged: expected.acknowledged, retried };
}
