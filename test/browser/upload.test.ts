import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../support/eventually.ts';
import { makeFolder } from '../support/files.ts';
import { picture, stagedFiles } from '../support/uploads.ts';
import { assertAccessible } from './axe.ts';
import { skip } from './chromium.ts';
import { UploadPage } from './pages/upload.ts';
import { serveDemo } from './visit.ts';

const { server, admin, openTab, signIn, signInByForm } = await serveDemo({
  views: makeFolder({
    'status/list.eta': `<h1>Send us a note</h1><%~ include('partials/upload', { target: 'notes', submits: 'next' }) %><form id="next" action="pages"></form>`,
  }),
  uploads: {
    scans: { extensions: '.jpg|.txt', maxFileSize: '5MB', naming: { FRONT: '-front\\.', BACK: '-back\\.' } },
    notes: { extensions: '.txt', queueLimit: 2, autoStart: false, clearFinished: true, submitWhenDone: true },
  },
});
const jpeg = await picture();
const LARGE = 'x'.repeat(4_000_000);

test('several files go up with their own progress, and refused ones say why', { skip }, async (t) => {
  const tab = await signIn(t, 'uploader');
  const upload = await new UploadPage(tab).open('scans');
  let requests = 0;
  tab.on('request', (request) => (requests += Number(request.method() === 'POST')));
  await upload.limitSpeed(100_000);
  await upload.choose({
    'a-front.jpg': jpeg,
    'a-back.txt': LARGE,
    'fake-front.jpg': 'Text',
    '<i>-front.exe': 'x',
    'plain.jpg': jpeg,
    'huge-back.txt': LARGE + LARGE,
  });
  assert.match(await upload.row('a-front.jpg', 'stored').innerText(), /FRONT/);
  for (const [name, reason] of Object.entries({
    'fake-front.jpg': /not that of a \.jpg/,
    '<i>-front.exe': /extension/,
    'plain.jpg': /naming rule/,
    'huge-back.txt': /larger than 5 MB/,
  }))
    assert.match(await upload.row(name, 'refused').innerText(), reason);
  assert.equal(requests, 3);
  const early = await upload.progress('a-back.txt');
  await eventually(async () =>
    assert.ok((await upload.progress('a-back.txt')) > early, 'The progress bar has not moved.'),
  );
  assert.ok((await upload.progress('a-back.txt')) < 1);
  await tab.getByRole('region', { name: 'Recent uploads' }).locator('img').waitFor();
  await assertAccessible(tab, 'upload');

  await upload.limitSpeed(-1);
  assert.match(await upload.row('a-back.txt', 'stored').innerText(), /BACK/);
  assert.equal(await tab.getByRole('status').innerText(), 'Stored: 2 of 6');
  assert.ok((await server.text('/uploads/scans/a-back.txt')) === LARGE);
  await upload.press('Clear finished');
  assert.equal(await upload.rows.count(), 0);
});

test('an upload is cancelled and retried, and a dropped file replaces it', { skip }, async (t) => {
  const upload = await new UploadPage(await signIn(t, 'uploader')).open();
  await upload.limitSpeed(100_000);
  await upload.choose({ 'log.txt': LARGE });
  await eventually(async () =>
    assert.ok((await upload.progress('log.txt')) > 0, 'The progress bar has not moved.'),
  );
  await upload.press('Cancel: log.txt');
  await upload.row('log.txt', 'cancelled').waitFor();
  await eventually(() => assert.deepEqual(stagedFiles(server.folder), []));
  assert.equal(await server.status('/uploads/log.txt'), 404);
  await upload.limitSpeed(-1);
  await upload.press('Retry: log.txt');
  await upload.row('log.txt', 'stored').waitFor();

  await upload.drop('log.txt', 'Dropped');
  await upload.press('Replace: log.txt');
  await eventually(async () =>
    assert.ok((await server.text('/uploads/log.txt')) === 'Dropped', 'The file is not replaced.'),
  );
});

test(
  'in any template the control waits for its button, clears its rows and submits a form',
  { skip },
  async (t) => {
    const visitor = await openTab(t);
    await visitor.goto('/status');
    await visitor.getByRole('link', { name: 'Sign in to upload files' }).waitFor();

    const tab = await signIn(t, 'uploader');
    const upload = new UploadPage(tab);
    await tab.goto('/status');
    await upload.choose({ '1.txt': '1', '2.txt': '2', '3.txt': '3' });
    assert.match(await upload.row('3.txt', 'refused').innerText(), /No more than 2/);
    assert.equal(await upload.row('.txt', 'waiting').count(), 2);
    await upload.press('Upload');
    await eventually(async () => assert.equal(await upload.rows.count(), 1));
    await upload.press('Retry: 3.txt');
    await tab.waitForURL('**/pages?uploaded=*');
    const ids = new URL(tab.url()).searchParams.getAll('uploaded').map(Number);
    assert.deepEqual(new Set(ids), new Set(await admin.ids('/files?limit=3')));
  },
);

test('with no script, the plain form works', { skip }, async (t) => {
  const tab = await signInByForm(t, 'uploader', { javaScriptEnabled: false });
  const upload = await new UploadPage(tab).open('scans');
  await upload.choose({ 'b-back.jpg': jpeg, 'b.exe': 'x' });
  await upload.press('Upload');
  assert.match(await tab.getByRole('region', { name: 'Stored' }).innerText(), /b-back\.jpg\s+BACK/);
  assert.match(
    await tab.getByRole('region', { name: 'Refused' }).innerText(),
    /b\.exe\s+The extension \.exe/,
  );
});
