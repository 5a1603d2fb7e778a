import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { launchChromium, skip } from '../browser/chromium.ts';
import { makeFolder, page } from '../support/files.ts';
import { freePort } from '../support/ports.ts';
import { serve } from '../support/server.ts';
import { unlessInstalled } from '../support/tools.ts';
import { makeSharedFolder } from '../support/web-servers.ts';
import { exported } from './exports.ts';
import { checkForAgents, serveFiles, startDocumentedNginx } from './hosts.ts';

test(
  'the manual’s nginx block negotiates the exported files',
  { skip: unlessInstalled('nginx') },
  async (t) => {
    const [port, out] = [await freePort(), join(makeSharedFolder(), 'docs')];
    await exported('fixtures/demo', { out, baseUrl: `http://127.0.0.1:${port}/docs/` });
    const nginx = await startDocumentedNginx(out, port);
    t.after(() => nginx.stop());
    const cases = {
      'text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,*/*;q=0.8': 'text/html',
      '*/*': 'text/html',
      'application/pdf': 'text/html',
      'application/json, text/plain, */*': 'application/json',
      'text/markdown, text/html, */*': 'text/markdown',
      'text/html;q=0.5, TEXT/MARKDOWN': 'text/markdown',
      'text/markdown;q=0, */*': 'text/html',
      'application/xml': 'text/xml',
      'application/xml, application/rss+xml, */*;q=0.1': 'application/rss+xml',
    };
    for (const path of ['/docs/help/tagging', '/docs/help/', '/docs/', '/docs/maps']) {
      for (const [accept, type] of Object.entries(cases)) {
        const { status, headers } = await nginx.get(path, { accept });
        assert.deepEqual(
          [status, headers['content-type']?.split(';')[0], headers.vary],
          [200, type, 'Accept'],
          `${path} ${accept}`,
        );
      }
    }
    assert.equal((await nginx.json('/docs/help/tagging')).id, 'help_tagging');
    assert.equal(
      (await nginx.get('/docs/visit.fr.md')).headers['content-type'],
      'text/markdown; charset=utf-8',
    );
    assert.match((await nginx.get('/docs/help')).headers.location!, /\/docs\/help\/$/);
    const missing = await nginx.get('/docs/no/such');
    assert.deepEqual([missing.status, /Saltmarsh/.test(missing.text)], [404, true]);
  },
);

describe('on a plain file server, under a sub-path', async () => {
  const root = makeFolder();
  const host = await serveFiles(root);
  after(() => host.close());
  const publish = (site, name: string) =>
    exported(site, { out: join(root, name), baseUrl: `${host.url}${name}/` });
  const MANUAL = {
    'README.md':
      '# Handbook\n\nHow the reading room is run, for all who work in it. Start with [the keys](guide/keys.md).',
    'guide/keys.md':
      '# Keys\n\nThe keys hang behind the desk, and each has a label.\n\n## Lost keys\n\n```sh\nring porter\n```',
  };
  const sites = { demo: await publish('fixtures/demo', 'demo'), manual: await publish(MANUAL, 'manual') };

  for (const [name, { folder }] of Object.entries(sites)) {
    test(`the ${name} fails no check of afdocs that it could pass`, async () => {
      const results = await checkForAgents(`${host.url}${name}/`);
      const failed = results.filter(({ status }) => status === 'fail' || status === 'error');
      // A Markdown file's own text is sent as it is, with its relative links and with no word of llms.txt.
      const expected =
        name === 'demo'
          ? ['content-negotiation']
          : ['llms-txt-directive-md', 'content-negotiation', 'markdown-link-portability'];
      assert.deepEqual(
        failed.map(({ id }) => id),
        expected,
      );
      const portability = results.find(({ id }) => id === 'markdown-link-portability')!.details!.pageResults;
      const unportable = portability.filter(({ status }) => status !== 'pass').map(({ mdUrl }) => mdUrl);
      assert.deepEqual(unportable, name === 'demo' ? [] : [`${host.url}manual/index.md`]);
    });

    test(`the ${name} looks as it does when served`, { skip }, async (t) => {
      const [browser, server] = await Promise.all([launchChromium(), serve(folder)]);
      t.after(() => Promise.all([browser.close(), server.close()]));
      // A manual's script marks the current section at a moment of its own.
      const tab = await browser.newPage({ javaScriptEnabled: false });
      const failures: string[] = [];
      tab.on('response', (reply) => reply.status() >= 400 && failures.push(reply.url()));
      async function capture(url: string) {
        await tab.goto(url);
        // The header and the footer differ on purpose.
        await tab.evaluate(() =>
          document.querySelectorAll('body > header, body > footer').forEach((part) => part.remove()),
        );
        return tab.screenshot();
      }
      for (const file of name === 'demo'
        ? ['visit.html', 'maps.html', 'help/tagging.html']
        : ['guide/keys.html'])
        assert.ok(
          (await capture(`${host.url}${name}/${file}`)).equals(await capture(server.url + file)),
          file,
        );
      assert.deepEqual(
        failures.filter((url) => !url.endsWith('favicon.ico')),
        [],
      );
    });
  }

  test('a redirect keeps the anchor', { skip }, async (t) => {
    await publish({ 'new.html': page('New'), _redirects: '/old /new' }, 'moved');
    const browser = await launchChromium();
    t.after(() => browser.close());
    const tab = await browser.newPage();
    await tab.goto(`${host.url}moved/old#part`, { waitUntil: 'commit' });
    await tab.waitForURL(/new\.html/);
    assert.equal(tab.url(), `${host.url}moved/new.html#part`);
  });
});
