import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { page } from '../support/files.ts';
import { serve } from '../support/server.ts';

const BODIES = {
  links: `<p>See <a href="../up.html#top">up</a>, <a href="#here">here</a> and <a href="a b.html?x=1&amp;y=2">that</a>.
    <img src="maps/one.png" alt="One"> <img srcset="small.png 1x, large.png 2x" alt="Two"></p>
    <iframe src="player.html"></iframe>`,
  based: '<base href="/elsewhere/"><p><a href="next.html">Next</a> <img data-src="late.png" alt="Late"></p>',
  marked: `<nav><a href="/">Menu</a></nav><main><h2 id="s">Sheets<a class="headerlink" href="#s">¶</a></h2>
    <ul><li>one<li>two</ul><pre>\n  kept\n</pre><table><tr><th>Day<th>Opens<tr><td>Monday<td>9</table></main>`,
  deep: `${'<div>'.repeat(3000)}<p>At the bottom</p>`,
};
// A directive has the content written out and read again, where other pages are parsed only once.
const files = Object.entries(BODIES).flatMap(([name, body]) => [
  [`${name}/once.html`, `<title>Same</title>${body}`],
  [`${name}/twice.html`, `<title>Same</title>${body}<%URLOPTS%>`],
]);
const server = await serve({
  ...Object.fromEntries(files),
  'dated.html': page('Dated', '<p>Text</p>', { date: '2010-03-08' }),
});
after(() => server.close());

const readBody = async (address: string) => (await server.text(address)).split(/^---\n/m)[2];

test('a page gives the same Markdown from its own tree as from its written content', async () => {
  for (const name of Object.keys(BODIES)) {
    const once = await readBody(`/${name}/once.md`);
    assert.equal(once, (await readBody(`/${name}/twice.md`)).replaceAll('twice', 'once'), name);
  }
  assert.ok((await readBody('/links/once.md')).includes(`![Two](${server.url}links/large.png)`));
  assert.ok((await readBody('/based/once.md')).includes(`[Next](${server.url}elsewhere/next.html)`));
  assert.ok((await server.text('/based/once.rss')).includes(`${server.url}elsewhere/late.png`));
  assert.match(await readBody('/deep/once.md'), /At the bottom/);
});

test('one format leaves the page whole for the next', async () => {
  await server.text('/marked/once.md?again');
  assert.match(await server.text('/marked/once.txt'), /Monday/);
  assert.match((await server.json('/pages/marked_once/main')).content, /<li>two<\/li>/);
});

test('the formats that one page has are not taken for those of the next', async () => {
  const addresses = ['/dated.ics', '/links/once.ics', '/dated.ics?again'];
  const statuses = [];
  for (const address of addresses) statuses.push(await server.status(address));
  assert.deepEqual(statuses, [200, 404, 200]);
});
