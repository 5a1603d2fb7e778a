import assert from 'node:assert/strict';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { openRecords } from '../../src/store/open.ts';
import { startInstance } from '../support/command.ts';
import { listen } from '../support/event-stream.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { addAccount, serveStaffed, User } from '../support/staff.ts';
import { unlessInstalled } from '../support/tools.ts';
import { beginUpload, picture, stagedFiles } from '../support/uploads.ts';
import { BYTES, CREATE, creationOf, TUS } from '../support/tus.ts';

const HOME = page('Home');

/** A site with an admin, and a way to start the command on it. */
async function prepare(t: TestContext) {
  const [folder, data] = [makeFolder({ 'index.html': HOME }), makeFolder()];
  const headers = await addAccount({ folder: data }, 'admin', 'admin');
  async function start(wrapper?: string[], ownData = data) {
    const instance = await startInstance([folder, '--data', ownData], { wrapper });
    t.after(() => instance.stop('SIGKILL'));
    await instance.ready();
    return { instance, admin: new User(instance.url, headers) };
  }
  const staged = (count: number) => eventually(() => assert.equal(stagedFiles(folder).length, count));
  return { folder, data, start, staged };
}

test('a stalled upload holds up nothing, and a cut one leaves nothing', async (t) => {
  const { folder, start, staged } = await prepare(t);
  const { admin } = await start();
  const stalled = beginUpload(admin, 'same.txt');
  await staged(1);
  assert.deepEqual(
    [await admin.status('/uploads/same.txt'), await admin.status(`/${stagedFiles(folder)[0]}`)],
    [404, 404],
  );
  assert.equal((await admin.upload({ 'same.txt': 'Whole' })).status, 201);
  stalled.cut();
  await staged(0);
  assert.equal(await admin.text('/uploads/same.txt'), 'Whole');
});

test('after a kill the next start sweeps what was staged, but not what a living process has', async (t) => {
  const { folder, data, start, staged } = await prepare(t);
  const { instance, admin } = await start();
  const [{ id }] = (await admin.upload({ 'kept.png': await picture('png') })).body.files;
  beginUpload(admin, 'lost.txt');
  await staged(1);
  await start(undefined, makeFolder());
  assert.equal(stagedFiles(folder).length, 1);
  await instance.stop('SIGKILL');
  for (const name of readdirSync(data).filter((found) => found.startsWith('index.db')))
    rmSync(join(data, name));

  const again = (await start()).admin;
  assert.deepEqual([stagedFiles(folder), existsSync(join(folder, 'uploads/lost.txt'))], [[], false]);
  assert.deepEqual(
    (await again.settledJobs()).map(({ state }) => state),
    ['done'],
  );
  assert.equal(await again.status(`/files/${id}/thumbnail`), 200);
});

/** The change is held up after its files are in place and before its commit, and the server is killed there. */
async function killBeforeCommit(
  instance,
  data: string,
  change: () => Promise<unknown>,
  isInPlace: () => boolean,
) {
  const records = await openRecords({ folder: data });
  const endless = 'WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM n) SELECT x FROM n';
  await records.script(
    `CREATE TRIGGER stall BEFORE INSERT ON events BEGIN SELECT max(x) FROM (${endless}); END`,
  );
  const cutOff = assert.rejects(change());
  await eventually(() => assert.ok(isInPlace(), 'The file is not in place.'));
  await instance.stop('SIGKILL');
  await cutOff;
  await records.script('DROP TRIGGER stall');
  await records.close();
}

const readFiles = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !entry.parentPath.includes('staging'))
      .map(({ parentPath, name }) => [name, readFileSync(join(parentPath, name), 'utf8')]),
  );

const KILLED_CHANGES = {
  'an overwrite': [
    (admin) => admin.upload({ 'a.txt': 'Newer' }, '?target=files&overwrite=true'),
    (files) => files['a.txt'] === 'Newer',
  ],
  'a new upload': [(admin) => admin.upload({ 'b.txt': 'New' }), (files) => 'b.txt' in files],
  'a deletion': [(admin) => admin.call('DELETE', '/admin/files/1'), (files) => !('a.txt' in files)],
  'an edit': [(admin) => admin.edit('index', { title: 'New' }), (files) => files['index.html'] !== HOME],
};
for (const [name, [change, isDone]] of Object.entries(KILLED_CHANGES)) {
  test(`${name} that is killed before its commit is taken back at the next start`, async (t) => {
    const { folder, data, start } = await prepare(t);
    const { instance, admin } = await start();
    await admin.upload({ 'a.txt': 'Old' });
    await admin.settledJobs();
    const readAll = async (user: User) => ({
      files: readFiles(folder),
      hashes: (await user.json('/files')).items.map(({ sha256 }) => sha256),
      revisions: [await user.ids('/admin/files/1/revisions'), await user.ids('/admin/pages/index/revisions')],
      staged: stagedFiles(folder),
    });
    const before = await readAll(admin);
    await killBeforeCommit(
      instance,
      data,
      () => change(admin),
      () => isDone(readFiles(folder)),
    );
    assert.deepEqual(await readAll((await start()).admin), before);
  });
}

test('a file that was changed by hand after such a kill stays', async (t) => {
  const { folder, data, start } = await prepare(t);
  const { instance, admin } = await start();
  await admin.settledJobs();
  const [change, isDone] = KILLED_CHANGES['an edit'];
  await killBeforeCommit(
    instance,
    data,
    () => change(admin),
    () => isDone(readFiles(folder)),
  );
  writeFiles(folder, { 'index.html': page('By hand') });
  assert.equal((await (await start()).admin.json('/index')).title, 'By hand');
});

test('writes go on after such a kill, though the change’s folder has become a file', async (t) => {
  const { folder, data, start } = await prepare(t);
  const { instance, admin } = await start();
  await admin.settledJobs();
  const create = (user: User, path: string) => user.call('POST', '/admin/pages', { title: 'New', path });
  await killBeforeCommit(
    instance,
    data,
    () => create(admin, 'a/b'),
    () => existsSync(join(folder, 'a/b.html')),
  );
  rmSync(join(folder, 'a'), { recursive: true });
  writeFiles(folder, { a: 'A file' });
  assert.equal((await create((await start()).admin, 'c')).status, 201);
});

test('SIGTERM ends event streams, lets an upload finish, and then exits', async (t) => {
  const { folder, start, staged } = await prepare(t);
  const { instance, admin } = await start();
  const stream = await listen(admin);
  const upload = beginUpload(admin, 'late.txt');
  await staged(1);
  const stopped = instance.stop();
  await stream.ended();
  assert.ok(stream.response.complete);
  upload.finish();
  assert.deepEqual([await upload.status, await stopped], [201, 0]);
  assert.equal(readFileSync(join(folder, 'uploads/late.txt')).length, 100_000);
});

test(
  'a full disk refuses that file or edit with 507, and the rest goes on',
  { skip: unlessInstalled('prlimit') },
  async (t) => {
    const { folder, start } = await prepare(t);
    const { admin } = await start(['prlimit', `--fsize=${2 * 1024 * 1024}`]);
    const large = 'x'.repeat(3_000_000);
    const { status, body } = await admin.upload({ 'large.txt': large, 'small.txt': 'Fits' });
    assert.deepEqual([status, body.files[0].name, body.errors[0].status], [207, 'small.txt', 507]);
    assert.equal((await admin.edit('index', { content: large })).status, 507);
    assert.deepEqual([stagedFiles(folder), existsSync(join(folder, 'uploads/large.txt'))], [[], false]);
    assert.equal(readFileSync(join(folder, 'index.html'), 'utf8'), HOME);
    assert.equal((await admin.edit('index', { title: 'Fits' })).status, 200);

    // Now it is the old version that does not fit, in the database.
    writeFiles(folder, { 'uploads/large.txt': large });
    assert.equal((await admin.upload({ 'large.txt': 'Small' }, '?target=files&overwrite=true')).status, 507);
    assert.equal(readFileSync(join(folder, 'uploads/large.txt')).length, large.length);
    assert.equal((await admin.upload({ 'after.txt': 'Fits' })).status, 201);
  },
);

test(
  'a full disk stops a resumable upload with 507 and a line in the log, and it goes on when there is room',
  { skip: unlessInstalled('prlimit') },
  async (t) => {
    const { start } = await prepare(t);
    const full = await start(['prlimit', `--fsize=${2 * 1024 * 1024}`]);
    const bytes = Buffer.alloc(12_000_000, 'A line.\n');
    const { headers } = await full.admin.send('POST', CREATE, creationOf('large.txt', bytes.length));
    const path = new URL(String(headers.location)).pathname;
    const sendFrom = (user: User, offset: number) =>
      user.send('PATCH', path, { ...TUS, ...BYTES, 'upload-offset': String(offset) }, bytes.subarray(offset));
    assert.equal((await sendFrom(full.admin, 0)).status, 507);
    const { output } = full.instance;
    await eventually(() => assert.match(output.stdout + output.stderr, /EFBIG/));
    await full.instance.stop();

    const { admin } = await start();
    const offset = Number((await admin.send('HEAD', path, TUS)).headers['upload-offset']);
    assert.equal((await sendFrom(admin, offset)).status, 204);
    assert.ok(bytes.equals((await admin.get('/uploads/large.txt')).bytes));
  },
);

// Root may write anywhere, unless it gives up that right.
const AS_USER = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];

test(
  'a read-only site refuses writes with 503, and is still served',
  { skip: AS_USER[0] ? unlessInstalled(AS_USER[0]) : false },
  async (t) => {
    const { folder, start } = await prepare(t);
    chmodSync(folder, 0o555);
    t.after(() => chmodSync(folder, 0o755));
    const { admin } = await start(AS_USER);
    for (const { status, body } of [
      await admin.upload({ 'a.txt': 'x' }),
      await admin.edit('index', { title: 'No' }),
    ]) {
      assert.deepEqual(
        [status, body.detail],
        [503, 'The server may not write to its folder. Nothing was changed.'],
      );
    }
    assert.deepEqual([(await admin.json('/index')).title, readdirSync(folder)], ['Home', ['index.html']]);
  },
);

test('when the commit fails after the rename, the file is put back and the status is 409', async (t) => {
  const { server, admin } = await serveStaffed({ 'index.html': HOME });
  const records = await openRecords({ folder: server.data });
  t.after(() => Promise.all([server.close(), records.close()]));
  await records.script(`CREATE TRIGGER refuse BEFORE INSERT ON events BEGIN SELECT RAISE(ABORT, 'No'); END`);
  const { version } = await admin.json('/admin/pages/index');
  assert.equal((await admin.edit('index', { title: 'No' })).status, 409);
  assert.equal((await admin.call('DELETE', '/admin/pages/index', { version })).status, 409);
  assert.equal((await admin.upload({ 'a.txt': 'x' })).status, 409);
  assert.deepEqual(
    [
      readFileSync(join(server.folder, 'index.html'), 'utf8'),
      existsSync(join(server.folder, 'uploads/a.txt')),
    ],
    [HOME, false],
  );
  assert.deepEqual(
    [
      (await admin.json('/admin/pages/index/revisions')).total,
      await admin.ids('/files'),
      stagedFiles(server.folder),
    ],
    [0, [], []],
  );
});

test('a database that another process holds gives 503 with Retry-After', async (t) => {
  const { server, admin } = await serveStaffed({ 'index.html': HOME });
  const records = await openRecords({ folder: server.data });
  t.after(() => Promise.all([server.close(), records.close()]));
  const { status, headers } = await records.transaction(() => admin.upload({ 'a.txt': 'x' }));
  assert.deepEqual([status, headers['retry-after']], [503, '5']);
  assert.equal((await admin.upload({ 'a.txt': 'x' })).status, 201);
});
