import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { describe, test, type TestContext } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { EventLog } from '../../src/staff/event-log.ts';
import { JobQueue, type JobTask } from '../../src/staff/jobs/queue.ts';
import { createCoordinator } from '../../src/store/coordination/create.ts';
import { count, type StoreLocation } from '../../src/store/database/database.ts';
import { openRecords } from '../../src/store/open.ts';
import { AccountRecords } from '../../src/store/records/accounts.ts';
import { EventRecords } from '../../src/store/records/events.ts';
import { deleteExpired } from '../../src/store/records/expiry.ts';
import { JobRecords } from '../../src/store/records/jobs.ts';
import { LoginAttempts } from '../../src/store/records/login-attempts.ts';
import { CHUNK_BYTES, Revisions } from '../../src/store/records/revisions.ts';
import { SessionRecords } from '../../src/store/records/sessions.ts';
import { UploadRecords } from '../../src/store/records/uploads.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder } from '../support/files.ts';
import { STORES } from '../support/stores.ts';

const UPLOAD = {
  path: 'uploads/É.png',
  target: 'files',
  type: null,
  size: 2 ** 33,
  sha256: 'a',
  owner: null,
};
const REVISION = { subject: 'pages/a', path: 'a.html', reason: 'deleted', accountName: 'editor' } as const;
const WEEKS = 14 * 24 * 3_600_000;

for (const [name, storeOptions] of STORES) {
  async function locate(): Promise<StoreLocation> {
    const { database } = await storeOptions();
    return database ? { url: database } : { folder: makeFolder() };
  }

  async function open(t: TestContext) {
    const records = await openRecords(await locate());
    t.after(() => records.close());
    return records;
  }

  describe(name, () => {
    test('an account takes its sessions and tokens with it, and leaves its uploads', async (t) => {
      const records = await open(t);
      const [accounts, sessions, uploads] = [
        new AccountRecords(records),
        new SessionRecords(records),
        new UploadRecords(records),
      ];
      const id = await accounts.add("o'neill", 'admin', 'hash');
      await assert.rejects(accounts.add("o'neill", 'uploader', 'hash'), { fault: 'conflict' });
      await accounts.addToken(id, 'token');
      const session = { hash: 's', account: id, data: '{}', expiresAt: Date.now() + 60_000 };
      await sessions.put(session);
      const upload = await uploads.put({ ...UPLOAD, owner: id });
      assert.deepEqual(
        [(await accounts.withToken('token'))?.role, await sessions.data('s'), upload.ownerName],
        ['admin', '{}', "o'neill"],
      );

      await accounts.remove(id);
      await sessions.update(session);
      assert.deepEqual(
        [await accounts.tokens(), await sessions.data('s'), (await uploads.find(upload.id))?.owner],
        [[], undefined, null],
      );
      assert.notEqual(await accounts.add("o'neill", 'admin', 'hash'), id);
    });

    test('a write that had to wait for another connection is committed', async (t) => {
      const location = await locate();
      const [one, other] = [await openRecords(location), await openRecords(location)];
      t.after(() => Promise.all([one.close(), other.close()]));
      const accounts = new AccountRecords(other);
      for (const write of [
        () => accounts.add('late', 'admin', 'hash'),
        () => accounts.addSetUpToken('late', Date.now() + WEEKS),
      ]) {
        let waiting: Promise<unknown> | undefined;
        await one.transaction(() => {
          waiting = write();
          return sleep(50);
        });
        await waiting;
      }
      assert.deepEqual([await count(one, 'accounts'), await count(one, 'setup_tokens')], [1, 1]);
    });

    test('login attempts made side by side all count, until their time is up', async (t) => {
      const attempts = new LoginAttempts(await open(t));
      const tallies = await Promise.all(Array.from({ length: 8 }, () => attempts.add('a', 100, 1000)));
      assert.equal(new Set(tallies.map((tally) => tally.attempts)).size, 8);
      assert.deepEqual(await attempts.add('a', 100, 1099), { attempts: 9, expiresAt: 1100 });
      assert.deepEqual(await attempts.add('a', 100, 1100), { attempts: 1, expiresAt: 1200 });
    });

    test('a path has one living upload, whose thumbnail is of its present content', async (t) => {
      const records = await open(t);
      const uploads = new UploadRecords(records);
      const first = await uploads.put(UPLOAD);
      assert.equal((await uploads.at('uploads/é.PNG'))?.size, 2 ** 33);
      await assert.rejects(uploads.put({ ...UPLOAD, path: 'uploads/é.png' }), { fault: 'conflict' });
      await uploads.putThumbnail(first, Buffer.from([0, 255]));
      assert.deepEqual(await uploads.thumbnail(first), Buffer.from([0, 255]));
      const second = await uploads.put({ ...UPLOAD, sha256: 'b' }, first.id);
      assert.deepEqual([second.id, second.isReadable], [first.id, null]);
      await uploads.putThumbnail(second, Buffer.from('new'));
      await uploads.putThumbnail(first, Buffer.from('late'));
      assert.equal(String(await uploads.thumbnail(second)), 'new');

      await uploads.markDeleted(first.id);
      const third = await uploads.put(UPLOAD);
      assert.deepEqual([await uploads.list({ limit: 5 }), await uploads.count(true)], [[third], 1]);
    });

    test('a revision comes back byte for byte, and a half-stored one is never listed', async (t) => {
      const records = await open(t);
      const revisions = new Revisions(records);
      const bytes = randomBytes(CHUNK_BYTES * 2 + 1);
      const id = await revisions.keep(REVISION, [bytes]);
      assert.ok(bytes.equals(await buffer(revisions.content(id))));
      async function* killed() {
        yield bytes;
        await new Promise(() => undefined);
      }
      void revisions.keep({ ...REVISION, path: 'b.html' }, killed());
      await eventually(async () => assert.equal(await count(records, 'revision_chunks'), 6));
      assert.deepEqual(
        (await revisions.of('pages/a')).map((found) => [found.id, found.size]),
        [[id, bytes.length]],
      );
      assert.equal((await revisions.deletedPages(5)).length, 1);
      await deleteExpired(records, Date.now() + WEEKS);
      assert.deepEqual(
        [
          await count(records, 'revision_chunks'),
          await count(records, 'revision_chunks WHERE length(data) > 1048576'),
        ],
        [3, 0],
      );
    });

    test('one claim wins a job, and a run whose lease ran out cannot settle it', async (t) => {
      const jobs = new JobRecords(await open(t));
      const { id } = await jobs.add('check');
      const claims = (await Promise.all([1, 2, 3].map(() => jobs.claim(id, 200, 100)))).filter(
        (job) => job !== undefined,
      );
      assert.equal(claims.length, 1);
      assert.deepEqual([await jobs.dueIds(5, 199), await jobs.dueIds(5, 200)], [[], [id]]);
      const second = await jobs.claim(id, 300, 200);
      const done = { state: 'done', failures: 0, error: null, dueAt: null } as const;
      assert.equal(await jobs.settle(claims[0]!, done), undefined);
      assert.equal((await jobs.settle(second!, done))?.attempts, 2);
      assert.deepEqual([await jobs.dueIds(5), (await jobs.counts()).done], [[], 1]);
    });

    test('no event shows before one with a lower number, and the newest outlives expiry', async (t) => {
      const records = await open(t);
      const events = new EventRecords(records);
      const append = (type: string, before: () => Promise<unknown>) =>
        records.transaction(async (sql) => {
          await new EventRecords(sql).append([{ type, data: '{}' }]);
          await before();
        });
      let quick: Promise<unknown> | undefined;
      await append('slow', () => {
        quick = append('quick', async () => undefined).then(() => events.after(0, 5));
        return sleep(100);
      });
      assert.deepEqual(await quick, [
        { id: 1, type: 'slow', data: '{}' },
        { id: 2, type: 'quick', data: '{}' },
      ]);
      await deleteExpired(records, Date.now() + WEEKS);
      assert.deepEqual(await events.range(), { first: 2, last: 2 });
    });

    test('the queue ends a job at its time limit, and one that a stop interrupts runs after the restart', async () => {
      const location = await locate();
      const records = await openRecords(location);
      const eventLog = new EventLog(records, await createCoordinator(location, () => undefined));
      const start = async (task: JobTask) => {
        const tasks = { thumbnail: task, text: task, index: task, reindex: task, check: task };
        const queue = new JobQueue({ records, location, eventLog, tasks, warn: () => undefined });
        await queue.start();
        return queue;
      };
      const endless = (seconds: number): JobTask => ({
        seconds,
        run: (_job, signal) => sleep(60_000, undefined, { signal }),
      });
      const reaches = (id: number, values: object) =>
        eventually(async () => {
          const job = await new JobRecords(records).find(id);
          assert.deepEqual(job, { ...job, ...values });
        });

      const hasty = await start(endless(0.01));
      const { id } = await hasty.request('check');
      await reaches(id, { state: 'queued', failures: 1, error: 'It took more than 0.01 s.' });
      await hasty.close();
      const patient = await start(endless(60));
      await reaches(id, { state: 'running' });
      await patient.close();
      await reaches(id, { state: 'queued' });
      const working = await start({ seconds: 60, run: async () => undefined });
      await reaches(id, { state: 'done', error: null });
      await working.close();
      await records.close();
    });
  });
}
