import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { worded } from '../../src/formats/wording.ts';
import { SiteFolder } from '../../src/site/files/folder.ts';
import { SiteError } from '../../src/site/files/site-error.ts';
import { quickestCommand, variorum } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { BASE_URL, exported } from './exports.ts';
import { listFiles } from './links.ts';

const dated = (title: string, text = 'Text') =>
  page(title, `<p>${text}</p>`, { date: '2020-01-02', description: title });
const SITE = {
  'index.html': page('Home'),
  'news/a.html': dated('A'),
  'news/b.html': dated('B'),
  'help/c.html': dated('C'),
  'logo.png': 'picture',
};
const NOT_TEXT = Buffer.alloc(100);

test('nothing is written when nothing has changed, even if the files have new times', async () => {
  const first = await exported(SITE);
  for (const file of Object.keys(SITE))
    utimesSync(join(first.folder, file), new Date(), new Date(Date.now() + 5000));
  const { report } = await first.again();
  assert.deepEqual(first.writtenSince(), []);
  assert.deepEqual([report.files.written, report.files.unchanged], [0, first.report.files.written]);
});

test('after an edit, only the files that hold the page are written', async () => {
  const first = await exported(SITE);
  writeFiles(first.folder, { 'news/a.html': dated('A', 'Changed') });
  // As a file that is put back from a copy has.
  utimesSync(join(first.folder, 'news/a.html'), new Date(0), new Date(0));
  const second = await first.again();
  const own = ['html', 'json', 'md', 'rss', 'xml'].map((format) => `news/a.${format}`);
  const lists = [
    'news/index.json',
    'news/index.rss',
    'news/index.xml',
    'pages.json',
    'pages.rss',
    'pages.xml',
  ];
  assert.deepEqual(first.writtenSince(), ['index.rss', 'llms-full.txt', ...own, ...lists, 'sitemap.xml']);
  await second.again();
  assert.deepEqual(second.writtenSince(), []);
});

test('an edit to one Markdown page leaves the others, though each has the tree', async () => {
  const first = await exported(
    { 'index.md': '# Home', 'a.md': '# A\n\nText', 'b.md': '# B' },
    { formats: ['html'] },
  );
  appendFileSync(join(first.folder, 'a.md'), '\n\n## More');
  await first.again();
  assert.deepEqual(
    first.writtenSince().filter((file) => /^(?:a|b|index)\./.test(file)),
    ['a.html'],
  );
});

test('what has gone is removed with its folders, and what was damaged is mended', async () => {
  const first = await exported(SITE);
  rmSync(join(first.folder, 'news'), { recursive: true });
  rmSync(join(first.folder, 'logo.png'));
  rmSync(join(first.out, 'help/c.json'));
  writeFiles(first.out, { 'help/c.md': 'Spoilt' });
  const second = await first.again({ formats: ['html', 'json', 'md'] });
  const fresh = await exported(first.folder, { formats: ['html', 'json', 'md'] });
  assert.deepEqual(second.files, fresh.files);
  assert.equal(second.text('help/c.md'), first.text('help/c.md'));
  assert.match(second.text('help/c.md'), /# C/);
  assert.equal(existsSync(join(first.out, 'news')), false);
  assert.equal(second.json('pages.json').total, 2);

  writeFiles(first.out, { 'logo.png': 'Somebody else’s now' });
  await assert.rejects(first.again(), /no export wrote: logo\.png/);
});

test('a file may become a folder, and a folder a file', async () => {
  const first = await exported({ 'index.html': page('Home'), notes: 'Text', 'old/a.txt': 'Text' });
  for (const name of ['notes', 'old']) rmSync(join(first.folder, name), { recursive: true });
  writeFiles(first.folder, { 'notes/a.txt': 'Inner', old: 'Outer' });
  const second = await first.again();
  assert.deepEqual(
    [second.text('notes/a.txt'), second.text('old'), [...second.report.failures]],
    ['Inner', 'Outer', []],
  );
});

test('a folder that holds anything else is refused, and is left as it is', async () => {
  const out = makeFolder({ 'thesis.txt': 'Years of work' });
  await assert.rejects(exported(SITE, { out }), /holds files that no export wrote: thesis\.txt/);
  assert.deepEqual(readdirSync(out), ['thesis.txt']);
  await assert.rejects(exported(SITE, { out: join(out, 'thesis.txt') }), /is a file/);

  const first = await exported(SITE, { out: makeFolder({ '.git/HEAD': 'ref', '.DS_Store': '' }) });
  appendFileSync(join(first.out, '.variorum-export'), '../site/index.html\n.git/HEAD\n');
  await first.again();
  assert.equal(first.text('.git/HEAD'), 'ref');

  const elsewhere = makeFolder();
  rmSync(join(first.out, 'help'), { recursive: true });
  symlinkSync(elsewhere, join(first.out, 'help'));
  await assert.rejects(first.again(), /no export wrote: help/);
});

test('a folder inside the site is refused, by whatever name', async () => {
  const folder = makeFolder(SITE);
  const link = join(makeFolder(), 'link');
  symlinkSync(folder, link);
  for (const out of [folder, join(folder, 'public/docs'), join(link, 'public')])
    await assert.rejects(exported(folder, { out }), /lies inside the site/);
  assert.deepEqual(listFiles(folder), Object.keys(SITE).sort());
  const out = makeFolder();
  await assert.rejects(exported(folder, { out, data: join(out, 'data') }), /data folder lies inside/);
});

test('a site that has lost all its pages does not empty its export', async () => {
  const first = await exported(SITE);
  rmSync(first.folder, { recursive: true });
  mkdirSync(first.folder);
  await assert.rejects(first.again(), /no pages/i);
  assert.deepEqual(listFiles(first.out), first.files);
});

test('the command says what it wrote, and why a page failed', () => {
  const [folder, out] = [makeFolder(SITE), join(makeFolder(), 'new/public')];
  const run = (...more: string[]) =>
    variorum(['export', folder, out, '--base-url', BASE_URL, ...more], { env });
  const env = { XDG_DATA_HOME: makeFolder() };
  const first = run('--formats', 'HTML, .json');
  assert.equal(first.status, 0, first.stderr);
  assert.match(first.stdout, /^Exported 4 pages as html, json to .*\n.*1 asset.*\n.*\d+ written/);

  writeFiles(folder, { 'news/a.html': NOT_TEXT, 'news/d.html': page('D') });
  const second = run('--formats', 'html,json');
  assert.equal(second.status, 1);
  assert.match(second.stderr, /1 file could not be exported:\n {2}news\/a\.html: The file is not text\.\n$/);
  assert.match(second.stdout, /^Exported 4 pages/);
  assert.deepEqual(
    ['news/a.html', 'news/d.html'].map((file) => existsSync(join(out, file))),
    [true, true],
  );
});

test('the command refuses what it cannot do, and writes nothing', () => {
  const out = join(makeFolder(), 'public');
  const cases: [string[], RegExp][] = [
    [
      [makeFolder({ ...SITE, 'variorum.json': '{"private":true}' }), out, '--base-url', BASE_URL],
      /"private"/,
    ],
    [[makeFolder(SITE), out], /--base-url is missing/],
    [
      [makeFolder(SITE), out, '--base-url', BASE_URL, '--formats', 'html,docx'],
      /takes html, .* but not "docx"/,
    ],
    [[makeFolder(SITE), '--base-url', BASE_URL], /<out> is missing/],
  ];
  for (const [args, reason] of cases) {
    const { status, stderr } = variorum(['export', ...args, '--data', makeFolder()]);
    assert.notEqual(status, 0);
    assert.match(stderr, reason);
    assert.equal(existsSync(out), false);
  }
});

test('a second export into the same folder is refused while the first runs', async () => {
  const [folder, choices] = [makeFolder(SITE), { out: makeFolder(), data: makeFolder() }];
  const first = exported(folder, choices);
  await assert.rejects(exported(folder, choices), /Another export is writing into/);
  assert.deepEqual((await first).broken(), []);
});

test('an export that was killed is finished by the next', async () => {
  const pages = Array.from({ length: 150 }, (_, index) => [`page${index}.html`, dated(`Page ${index}`)]);
  const [folder, out, data] = [makeFolder(Object.fromEntries(pages)), makeFolder(), makeFolder()];
  const args = ['export', folder, out, '--base-url', BASE_URL, '--data', data];
  const child = spawn(process.execPath, [...quickestCommand(), ...args], { stdio: 'ignore' });
  const ended = once(child, 'exit');
  await eventually(async () => assert.ok(readdirSync(out).length > 20));
  child.kill('SIGKILL');
  await ended;
  const [finished, fresh] = [await exported(folder, { out, data }), await exported(folder)];
  assert.deepEqual(finished.files, fresh.files);
  const differing = fresh.files.filter((file) => finished.text(file) !== fresh.text(file));
  assert.deepEqual(
    differing.filter((file) => file !== '.variorum-export'),
    [],
  );
});

test('a stray HTML file does not take a Markdown site’s pages off its export', async () => {
  const first = await exported({ 'a.md': '# A', 'b.md': '# B', 'c.md': '# C' }, { formats: ['html'] });
  writeFiles(first.folder, { 'proof123.html': 'proof' });
  await assert.rejects(first.again(), /not pages, because the folder has HTML, such as proof123\.html/);
  assert.deepEqual(listFiles(first.out), first.files);
  assert.ok((await first.again({ markdown: 'always' })).files.includes('a.html'));
  assert.ok(!(await first.again({ markdown: 'never' })).files.includes('a.html'));
});

test('a folder that cannot be read keeps its files', async (t) => {
  const first = await exported(SITE);
  const inspect = Reflect.get(SiteFolder.prototype, 'inspect');
  // Root may read any folder, so the refusal has to be put in.
  t.mock.method(SiteFolder.prototype, 'inspect', function (folder) {
    if (folder === 'news') throw new SiteError(folder, worded('problems.fault.folder', 'It cannot be read.'));
    return inspect.call(this, folder);
  });
  const second = await first.again();
  assert.ok(second.report.failures.has('news: It cannot be read.'));
  assert.deepEqual(second.files, first.files);
});
