/**
 * A browser crawls each site on nginx and then on Variorum.
 *
 * KEEP_BUILT=1 uses the sites that an earlier run built.
 * MAX_AGE=0 counts the bytes of Variorum's default, under which a browser asks again for every file.
 * ONLY_NGINX=1 puts a second nginx in Variorum's place, to show that the crawl itself makes no differences.
 */
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { skip as withoutChromium } from '../../browser/chromium.ts';
import { serve } from '../../support/server.ts';
import { unlessInstalled } from '../../support/tools.ts';
import {
  compareArrivals,
  compareErrors,
  compareLinks,
  compareScreens,
  compareSubresources,
  listCostliest,
  pairVisits,
  type VisitPair,
} from './compare.ts';
import { crawl, type Crawl } from './crawl.ts';
import { startNginx } from './nginx.ts';
import { ORIGIN } from './origin.ts';
import { publishSite } from './publish.ts';
import { HOSTED_SITES, type HostedSite } from './sites.ts';

const BASES = ['/', '/docs/'];
const MOST_BYTES_RATIO = 1.1;
/** The links to a page's other formats take this much, which is more than a tenth of a very small page. */
const MOST_ADDED_TO_A_PAGE = 900;
/** A browser keeps nginx's old files without asking again, so it may keep Variorum's too. */
const MAX_AGE = process.env.MAX_AGE ?? 600;

async function crawlNginx(site: HostedSite, root: string, base: string, paths?: string[]): Promise<Crawl> {
  const nginx = await startNginx(root, base, site.writeRules(base).nginx);
  return crawl(nginx.url, site, base, paths).finally(nginx.stop);
}

async function crawlVariorum(site: HostedSite, root: string, base: string, paths: string[]): Promise<Crawl> {
  const server = await serve(join(root, base), { ...site.settings, baseUrl: ORIGIN + base, maxAge: MAX_AGE });
  return crawl(server.url, site, base, paths).finally(() => server.close());
}

function assertNone(faults: string[]): void {
  assert.ok(faults.length === 0, `\n${faults.join('\n')}`);
}

for (const site of HOSTED_SITES) {
  for (const base of BASES) {
    const skip = withoutChromium || unlessInstalled('nginx') || site.skip;

    describe(`${site.name} at ${base}`, { skip }, () => {
      let expected: Crawl;
      let actual: Crawl;
      let pairs: VisitPair[];
      /** Without the error pages that the servers make up for a site that has none. */
      let sitePairs: VisitPair[];

      before(async () => {
        const root = publishSite(site, base);
        expected = await crawlNginx(site, root, base);
        const crawlSecond = process.env.ONLY_NGINX ? crawlNginx : crawlVariorum;
        actual = await crawlSecond(site, root, base, [...expected.visits.keys()]);
        pairs = pairVisits(actual, expected);
        const hasErrorPage = existsSync(join(root, base, '404.html'));
        sitePairs = pairs.filter((pair) => hasErrorPage || pair.expected.statuses.at(-1) !== '404');
      });

      test('works on nginx', () => {
        const isReached = (address: string) => expected.visits.get(base + address)?.statuses.at(-1) === '200';
        const missed = site.reaches.filter((address) => !isReached(address));
        assertNone([...missed.map((address) => `${base}${address}: not reached`), ...expected.anchorFaults]);
      });

      test('gives the same statuses', () => {
        assertNone([...compareArrivals(pairs), ...compareSubresources(sitePairs)]);
      });

      test('has the same links and script errors', () => {
        assertNone([...compareLinks(sitePairs), ...compareErrors(sitePairs)]);
      });

      test('shows the same screens', async () => assertNone(await compareScreens(sitePairs)));

      test('follows an anchor without loading the page again', () => assertNone(actual.anchorFaults));

      test(`transfers at most ${MOST_BYTES_RATIO} times the bytes, unless its pages are tiny`, (t) => {
        const ratio = actual.bytes / expected.bytes;
        const summary = `${ratio.toFixed(3)} times nginx's ${expected.bytes} bytes, over ${pairs.length} addresses`;
        t.diagnostic(`${site.name} at ${base}: ${summary}`);
        const isTiny = expected.bytes / pairs.length < MOST_ADDED_TO_A_PAGE;
        const most = isTiny
          ? expected.bytes + pairs.length * MOST_ADDED_TO_A_PAGE
          : expected.bytes * MOST_BYTES_RATIO;
        assert.ok(actual.bytes <= most, [summary, ...listCostliest(pairs)].join('\n'));
      });
    });
  }
}
