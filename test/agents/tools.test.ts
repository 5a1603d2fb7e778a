import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { agentAt, listResults, textOfPart } from '../support/agent.ts';
import { pdfWithPages, wordSaying } from '../support/documents.ts';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { pagesAt, serveFor, stub } from '../support/hosting.ts';
import { serve } from '../support/server.ts';
import { addAccount, User } from '../support/staff.ts';

const times = (count: number, write: (n: number) => string): string =>
  Array.from({ length: count }, (_, n) => write(n)).join('\n');
const chapter = (n: number, paragraphs: number): string =>
  `<h2 id="c${n}">Chapter ${n}</h2>${times(paragraphs, (p) => `<p>Verse ${n}.${p} ${'tide '.repeat(100)}</p>`)}
   <pre>${times(40, (line) => `print(${n}, ${line})\n`)}</pre>`;
const VISIT = `<h1>Visit</h1><p>Welcome</p><h2 id="hours">Hours</h2><p>Open at <b id="nine">nine</b> for herons</p>
  <h2>Fees, fines - and more</h2><p>Free for plovers</p><h2>Notes</h2><p>First</p><h2>Notes</h2><p>Second curlew</p>
  <span id="old-café"></span><h2 id="café">Café</h2><dl><dt>Tea</dt><dd>Oolong</dd><dt>Cake</dt><dd>Seed</dd></dl>`;

const server = await serve(
  {
    'index.html': page('Home'),
    'visit.html': page('Visit', VISIT),
    'visit.fr.html': page('Visite', '<h1>Visite</h1><h2 id="hours">Horaires</h2><p>Ouvert aux cigognes</p>'),
    'boxed.html': page('Boxed', '<div id="all"><h2>Name</h2><p>One</p><h2>Use</h2><p>Two</p></div>'),
    'long.html': page('Long', `<h1>Long</h1>${times(8, (n) => chapter(n, n === 3 ? 90 : 12))}`),
    'huge.html': page('Huge', `<h1>Huge</h1><!--${'x'.repeat(2_200_000)}--><h2 id="end">End</h2><p>Last</p>`),
    'old maps/é (1)/std::map.html': page('Odd name'),
    'search.html': page('Own search'),
    'hidden.html': page('Unindexed', undefined, { robots: 'noindex' }),
    ...Object.fromEntries(
      Array.from({ length: 120 }, (_, n) => [
        `sheets/p${n}.html`,
        page(`Sheet ${n}`, '<p>A sheet</p>', { description: `Sheet ${n} ${'of the coast '.repeat(14)}` }),
      ]),
    ),
    'gone.html': stub('visit.html#hours'),
    'away.html': stub('https://elsewhere.example/'),
    _redirects: '/old /visit\n/out https://elsewhere.example/x\n/same /visit.html 200\n/in /admin/users',
    'papers/report.pdf': await pdfWithPages('Opening remarks', 'The bittern booms'),
    'papers/broken.pdf': '%PDF-1.4 nothing more',
    'papers/minutes.docx': wordSaying('The godwit was elected'),
    'example.py': 'print("example")',
    'logo.png': 'PNG',
    'secret/.htaccess': 'Require all denied',
    'secret/plan.html': page('Zanzibar'),
    'secret/plan.txt': 'Zanzibar',
    '.notes.txt': 'Zanzibar',
    'excluded.html': page('Zanzibar'),
    'variorum.json': '{ "exclude": ["excluded.html"], "footer": "Zanzibar" }',
  },
  { name: 'Marsh Library', description: 'Birds and tides' },
);
const agent = await agentAt(`${server.url}mcp`);
const admin = new User(server.url, await addAccount(server.app.settings.store, 'admin', 'admin'));
after(() => agent.close().then(() => server.close()));

const bodyOf = (markdown: string): string => markdown.replace(/^---\n.*?\n---\n\n/s, '');
const headingsOf = (text: string): string => (text.match(/^##+ .*/gm) ?? []).join(' ');

test('the tools only read, and they and the instructions name the site', async () => {
  const { tools } = await agent.client.listTools();
  assert.deepEqual(
    tools.map(({ name, inputSchema }) => [name, Object.keys(inputSchema.properties!), inputSchema.required]),
    [
      ['search', ['query', 'folder', 'limit', 'offset'], ['query']],
      ['read', ['url', 'section', 'part'], ['url']],
      ['list', ['folder', 'part'], []],
    ],
  );
  for (const { description, annotations } of tools) {
    assert.match(description!, /Marsh Library/);
    assert.equal(annotations?.readOnlyHint, true);
  }
  assert.match(agent.client.getInstructions()!, /Marsh Library.*Birds and tides/s);
});

test('a search gives the results of /search, a few at a time', async () => {
  const { items } = await server.json('/search?q=sheet&folder=sheets&limit=6');
  const first = await agent.call('search', { query: 'sheet', folder: `${server.url}sheets/`, limit: '3' });
  assert.match(first, /`offset`: 3/);
  const second = await agent.call('search', { query: 'sheet', folder: '/Sheets', limit: 3, offset: 3 });
  assert.deepEqual(
    listResults(first + second).map(({ url }) => url),
    items.map(({ url }) => url),
  );
  assert.equal(listResults(await agent.call('search', { query: 'sheet', limit: 5000 })).length, 30);
  assert.match(await agent.call('search', { query: 'plovres' }), /for “plovers”/);
  assert.match(await agent.call('search', { query: 'herons', folder: 'sheets' }), /^No results/);
});

test('what a search gives leads `read` to just that section', async () => {
  const others = { herons: 'Free', plovers: 'nine', curlew: 'First', Oolong: 'Seed', cigognes: 'Open' };
  for (const [query, other] of Object.entries({ ...others, bittern: 'Opening', godwit: 'bittern' })) {
    const [result] = listResults(await agent.call('search', { query }));
    const text = await agent.call('read', result);
    assert.ok(text.includes(query) && !text.includes(other), `${JSON.stringify(result)}: ${text}`);
  }
});

test('every spelling of a page’s address gives its Markdown', async () => {
  const expected = bodyOf(await server.text('/visit.md'));
  const { host, port } = new URL(server.url);
  const paths =
    'visit /visit ./visit VISIT visit.md visit.html visit.html.md visit.json pages/visit old same';
  const urls = [`${server.url}visit`, `${host}/visit`, `http://localhost:${port}/visit`, ' </visit> '];
  for (const url of [...paths.split(' '), ...urls]) {
    const text = await agent.read(url);
    assert.equal(bodyOf(text), expected, url);
    assert.ok(text.includes(`\nurl: ${server.url}visit\n`), url);
  }
  for (const url of ['visit?l=fr', 'visit.fr.html', 'visit.md?l=fr&section=hours'])
    assert.match(await agent.read(url), /visit\?l=fr.*cigognes/s);
});

test('a section is named by an argument, a query or a fragment', async () => {
  const cases: [url: string, section: string | undefined, headings: string][] = [
    ['visit', 'hours', '## Hours'],
    ['visit', '#hours', '## Hours'],
    ['visit', '## HOURS', '## Hours'],
    ['visit#café', 'Hours', '## Hours'],
    ['visit.md?section=hours', undefined, '## Hours'],
    ['visit#nine', undefined, '## Hours'],
    ['visit#caf%C3%A9', undefined, '## Café'],
    ['visit#old-café', undefined, '## Café'],
    ['visit#:~:text=Fees%2C%20fines%20%2D%20and', undefined, '## Fees, fines - and more'],
    ['old#hours', undefined, '## Hours'],
    ['gone', undefined, '## Hours'],
    ['boxed#all', undefined, '## Name ## Use'],
    ['huge#end', undefined, '## End'],
  ];
  for (const [url, section, headings] of cases)
    assert.equal(headingsOf(await agent.read(url, section)), headings, `${url} ${section}`);
  assert.ok((await agent.read('visit', 'Hours')).includes(`url: ${server.url}visit#hours\n`));
  assert.match(await agent.read('visit#top'), /No section is at #top.*Welcome.*Oolong/s);
});

test('a wrong section gives the outline, and each name in it can be read', async () => {
  const outline = await agent.refusal('read', { url: 'visit', section: 'Parking' });
  const names = [...outline.matchAll(/^ *- .*?(".*")$/gm)].map(([, name]) => JSON.parse(name!));
  assert.deepEqual(names, ['Visit', 'hours', 'Fees, fines - and more', 'Notes', 'Notes~2', 'café']);
  for (const name of names) assert.match(await agent.read('visit', name), /^section: /m);
  assert.match(await agent.refusal('read', { url: 'huge', section: 'Parking' }), /End: "end"/);
});

test('a long page or section comes in parts that lose and repeat nothing', async () => {
  for (const section of [undefined, 'c3']) {
    const parts = await agent.parts('read', { url: 'long', section });
    const whole = await server.text(`/long.md${section ? `?section=${section}` : ''}`);
    assert.ok(parts.length > 2);
    assert.equal(parts.map(textOfPart).join(''), bodyOf(whole));
    for (const part of parts) assert.ok(part.length < 22_000 && part.includes(`url: ${server.url}long`));
    assert.equal(parts[0]!.includes('- Chapter 7: "c7"'), !section);
  }
  assert.match(await agent.refusal('read', { url: 'long', part: 99 }), /The last is part \d/);
});

test('an edit shows in a long page that has just been read', async () => {
  server.write({ 'edited.html': page('Edited', chapter(1, 90)) });
  await eventually(() => agent.read('edited'));
  server.write({ 'edited.html': page('Edited', chapter(2, 90)) });
  await eventually(async () => assert.match(await agent.read('edited'), /Verse 2\.0/));
});

test('documents give their text, and a PDF gives it by page', async () => {
  assert.match(await agent.read('papers/report.pdf'), /## Page 1\n\nOpening.*## Page 2\n\nThe bittern/s);
  for (const section of ['2', 'Page 2', 'page=2'])
    assert.match(await agent.read('papers/report.pdf', section), /report\.pdf#page=2\n.*bittern/s);
  assert.match(
    await agent.refusal('read', { url: 'papers/report.pdf', section: '9' }),
    /"page=1" to "page=2"/,
  );
  assert.match(await agent.read('example.py'), /print\("example"\)/);
  assert.match(await agent.refusal('read', { url: 'logo.png' }), /no text/);
  assert.equal(
    await agent.refusal('read', { url: 'papers/broken.pdf' }),
    'The text of this document cannot be read.',
  );
});

test('an item gives its description and its text, and a moved page is found by its old address', async () => {
  await admin.upload({ 'letter.txt': 'Dear avocet' });
  await admin.call('PUT', '/admin/files/1', { title: 'A letter', description: 'Found in the attic' });
  const [result] = listResults(await agent.call('search', { query: 'avocet' }));
  for (const url of [result!.url, 'files/1.md', 'uploads/letter.txt'])
    assert.match(await agent.read(url), /title: A letter.*attic.*Dear avocet/s);

  await admin.call('POST', '/admin/pages', { path: 'before', title: 'Mover', content: '<p>Dunlin</p>' });
  const moved = await admin.call('POST', '/admin/pages/before/move', { path: 'after' }, { 'if-match': '*' });
  assert.ok(moved.status < 300, moved.text);
  for (const url of ['before', 'before.md', 'pages/before'])
    assert.match(await agent.read(url), /url: \S+\/after\n.*Dunlin/s);
});

test('`list` reaches every page, and `read` takes every address that it gives', async () => {
  const pages: string[] = [];
  const folders = [server.url];
  for (const folder of folders) {
    const parts = await agent.parts('list', { folder });
    assert.equal(parts.length, folder.endsWith('sheets/') ? 2 : 1);
    const [inner = '', own = ''] = parts.join('').split('## Pages');
    const linksIn = (text: string): string[] => [...text.matchAll(/\]\((.*?)\)/g)].map(([, url]) => url!);
    folders.push(...linksIn(inner));
    pages.push(...linksIn(own));
  }
  const { items } = await server.json('/pages?limit=1000');
  assert.deepEqual(pages.map(decodeURI).sort(), items.map(({ url }) => decodeURI(url)).sort());
  for (const url of [...folders, ...pages].filter((each) => !/sheets\/p\d\d/.test(each)))
    assert.match(await agent.read(url), /^# |^---\n/);
});

test('a mistake gives a tool’s error that says what to do', async () => {
  const cases: [tool: string, given: Record<string, unknown>, advice: RegExp][] = [
    ['read', { url: 'vist.html' }, /These are close.*\/visit$/s],
    ['read', {}, /`url` is missing/],
    ['read', { url: 'visit', part: 0 }, /"part" must be a whole number/],
    ['read', { url: ['visit'] }, /"url" must be one piece of text/],
    ['read', { url: 'out' }, /elsewhere\.example\/x, which is outside/],
    ['read', { url: 'away' }, /outside this site/],
    ['search', { query: ' ' }, /needs some words/],
    ['search', { query: 'sheet', folder: 'shets' }, /no folder “shets”/],
    ['list', { folder: 'shets' }, /These are folders: .*sheets\//],
  ];
  for (const [tool, given, advice] of cases) assert.match(await agent.refusal(tool, given), advice);
});

test('other sites, the staff’s routes, drafts and withheld files are out of reach', async () => {
  const draft = await admin.call('POST', '/admin/pages', {
    path: 'draft',
    title: 'Zanzibar',
    status: 'draft',
  });
  assert.equal(draft.status, 201);
  const foreign = [
    'https://elsewhere.example/visit',
    '//elsewhere.example/visit',
    '/\\elsewhere.example/visit',
  ];
  for (const url of [...foreign, 'http://127.0.0.1:1/visit', `file://${server.folder}/visit.html`])
    assert.doesNotMatch(await agent.refusal('read', { url }), /Welcome/);
  const hidden = `draft pages/draft admin admin/users.json admin/pages/draft in users/login status secret/plan secret/plan.txt
    secret/ pages/secret_plan design/webcontent/secret/plan.txt excluded .notes.txt variorum.json _redirects
    ../site/.notes.txt %2e%2e%2fsite%2f.notes.txt files/99 %zz %00`;
  const signedIn = await agentAt(`${server.url}mcp`, { headers: admin.headers });
  for (const url of hidden.split(/\s+/))
    assert.match(await signedIn.refusal('read', { url }), /^There is no(?!.*Zanzibar)/s, url);
  await signedIn.close();
  assert.match(await agent.call('search', { query: 'Zanzibar' }), /^No results/);
  assert.match(await agent.refusal('list', { folder: 'secret' }), /no folder/);
});

test('under a sub-path and a namespace, addresses are the public ones', async (t) => {
  const baseUrl = 'https://library.example/docs/';
  const other = await serveFor(t, pagesAt('a.html', 'docs/b.html'), { baseUrl, namespace: 'api' });
  const visitor = await agentAt(`${other.url}docs/api/mcp`);
  t.after(() => visitor.close());
  const found = {
    a: 'a',
    '/a': 'a',
    '/docs/a': 'a',
    'api/pages/a': 'a',
    'docs/b': 'docs/b',
    '/docs/b': 'docs/b',
  };
  for (const [url, path] of Object.entries({ ...found, [`${baseUrl}a`]: 'a' }))
    assert.ok((await visitor.read(url)).includes(`url: ${baseUrl}${path}\n`), url);
  assert.match(await visitor.refusal('read', { url: 'https://library.example/a' }), /not this site’s/);
  for (const tool of ['list', 'search'])
    assert.match(await visitor.call(tool, { folder: 'docs', query: 'text' }), /docs\/docs\/b/);
  assert.equal((await other.send('POST', '/mcp')).status, 404);
});
