import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { startInstance, type Instance } from '../support/command.ts';
import { makeFolder } from '../support/files.ts';
import { buildSite, GENERATORS } from './build.ts';
import { DIALECTS } from './dialects.ts';
import { readMarkdownTree } from './read-markdown.ts';

const GUIDE = ['installing', 'writing', 'visiting'];
const POSTS = {
  'tide-tables': { shortTitle: 'The tide tables are back', day: '2024-03-05', authors: ['Maren Holt'] },
  'new-maps': { shortTitle: 'Six parish maps have arrived', day: '2024-06-18', authors: ['Idris Okafor'] },
};

function readSource(folder: string, name: string): string {
  const file = readdirSync(folder).find((each) => parse(each).name === name);
  assert.ok(file, `${folder} has ${name}`);
  return readFileSync(join(folder, file), 'utf8');
}

/** A theme prints a post's front matter as a byline. A paragraph that says only that has its source there. */
function withoutByline(markdown: string): string {
  const authors = Object.values(POSTS).flatMap((post) => post.authors);
  const part = `(?:By )?(?:${authors.join('|')})|\\w+ \\d+, 2024|\\w+ min(?: read)?`;
  return markdown.replace(new RegExp(`^(?:(?:${part})(?: · |$))+$`, 'gm'), '');
}

for (const generator of GENERATORS) {
  describe(`a site built with ${generator.name}, served with no settings`, () => {
    const toAddress = (path: string): string => `/${path}${generator.name === 'vitepress' ? '' : '/'}`;
    const findUrls = async (query: string): Promise<string[]> => {
      const { items } = await server.json(`/search.json?q=${encodeURIComponent(query)}`);
      return items.map(({ url }: { url: string }) => new URL(url).pathname);
    };
    let source: string;
    let server: Instance;

    before(async () => {
      const site = buildSite(generator);
      source = site.source;
      server = await startInstance([site.pages, '--data', makeFolder()]);
      await server.ready();
    });
    after(() => server?.stop());

    for (const [part, names] of [
      ['guide', GUIDE],
      ['blog', Object.keys(POSTS)],
    ] as const) {
      for (const name of names) {
        test(`the Markdown of ${part}/${name} says what its source says`, async () => {
          const written = DIALECTS[generator.name]!(readSource(join(source, generator[part]), name));
          const served = await server.text(toAddress(`${part}/${name}`), { accept: 'text/markdown' });
          assert.equal(readMarkdownTree(withoutByline(served)), readMarkdownTree(written));
        });
      }
    }

    test('the search finds a tab that is not shown at first, a note and a footnote', async () => {
      for (const query of ['quince', '"cannot be undone"', '"four minutes"'])
        assert.ok((await findUrls(query)).includes(toAddress('guide/installing')), query);
    });

    test('the search reads code without its line numbers', async () => {
      assert.deepEqual(await findUrls('"export default shelves 12"'), [toAddress('guide/installing')]);
      assert.deepEqual(await findUrls('"1 2 3"'), []);
    });

    for (const [name, { shortTitle, day, authors }] of Object.entries(POSTS)) {
      test(`the post ${name} has its title, date and author`, async () => {
        const post = await server.json(toAddress(`blog/${name}`));
        // This version of mkdocs-material has no blog, and writes a page's date nowhere.
        const shownDay = generator.name === 'mkdocs' ? undefined : day;
        assert.deepEqual(
          { shortTitle: post.shortTitle, day: post.date?.slice(0, 10), authors: post.authors },
          { shortTitle, day: shownDay, authors },
        );
      });
    }
  });
}
