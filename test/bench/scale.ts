import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startInstance, type Instance } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { generatedPath, generateSite, pickWord, WORDS } from '../support/generated-site.ts';
import { median, memoryOf, percentile, timed } from '../support/measure.ts';
import { pick, seededRandom } from '../support/random.ts';
import { heading, report } from './report.ts';

const PAGE_BYTES = 5000;
const SEARCHES = 300;
const LONGEST_INDEXING_MS = 90 * 60_000;

/** Times count from the moment that the command is run. */
async function startAndIndex(folder: string, data: string, pages: number) {
  const started = performance.now();
  const server = await startInstance([folder, '--data', data]);
  await server.text(`/${generatedPath(pages - 1)}`);
  const firstPage = performance.now() - started;
  while (!(await server.get('/status/ready.json')).text.includes('true')) {
    assert.ok(performance.now() - started < LONGEST_INDEXING_MS, 'Indexing does not end.');
    await sleep(50);
  }
  const ready = performance.now() - started;
  assert.equal((await server.json('/status')).pages, pages);
  return { server, firstPage, ready };
}

/** One at a time. Each address is new, so none is answered from the cache. */
async function timeEach(server: Instance, addresses: string[]): Promise<number[]> {
  const times = [];
  for (const [index, address] of addresses.entries())
    times.push(await timed(() => server.text(`${address}&fresh=${index}`)));
  return times;
}

async function measureSearch(server: Instance, isJudged: boolean): Promise<void> {
  const random = seededRandom(7);
  // Less the hundred commonest, which stand for "the" and "of".
  const ordinary = WORDS.slice(100, 5000);
  const queries = Array.from({ length: SEARCHES }, (_, index) => [
    pick(random, ordinary),
    ...(index % 3 ? [] : [pick(random, ordinary)]),
  ]);
  assert.ok((await server.json(`/search?q=${ordinary[0]}`)).total > 0);
  const times = await timeEach(
    server,
    queries.map((query) => `/search?q=${query.join('+')}`),
  );
  report('Search for ordinary words, median', median(times), 'ms');
  report(
    'Search for ordinary words, p95',
    percentile(times, 0.95),
    'ms',
    isJudged ? { atMost: 50 } : undefined,
  );
  const questions = {
    'ordinary words': () => pick(random, ordinary),
    'words of a text': () => pickWord(random),
  };
  for (const [name, pickOne] of Object.entries(questions)) {
    const asked = Array.from({ length: SEARCHES / 3 }, () => Array.from({ length: 15 }, pickOne).join('+'));
    const answered = await timeEach(
      server,
      asked.map((question) => `/search?q=${question}`),
    );
    report(`Question of 15 ${name}, median`, median(answered), 'ms');
    report(
      `Question of 15 ${name}, p95`,
      percentile(answered, 0.95),
      'ms',
      isJudged ? { atMost: 150 } : undefined,
    );
  }
  const begun = queries.map(([word]) => word.slice(0, 2 + Math.floor(random() * 4)));
  const suggestions = await timeEach(
    server,
    begun.map((start) => `/search/suggest.json?q=${start}`),
  );
  report('Suggestion, p95', percentile(suggestions, 0.95), 'ms', isJudged ? { atMost: 20 } : undefined);
  report(
    'Search for a word on every page, median',
    median(
      await timeEach(
        server,
        WORDS.slice(0, 5).map((word) => `/search?q=${word}`),
      ),
    ),
    'ms',
  );
}

async function measureLists(server: Instance, isJudged: boolean): Promise<void> {
  let last = '/pages.json?limit=1000';
  for (let next = last; next; next = (await server.json(last)).next) last = next;
  const after = new URL(last).searchParams.get('after');
  for (const [name, address] of [
    ['first', '/pages?sort=date'],
    ['far', `/pages?after=${after}`],
  ]) {
    const times = await timeEach(server, Array(200).fill(address));
    report(`List, ${name} page, p95`, percentile(times, 0.95), 'ms', isJudged ? { atMost: 10 } : undefined);
  }
}

async function measureEdit(server: Instance, folder: string): Promise<void> {
  const times = [];
  for (let edit = 0; edit < 5; edit++) {
    writeFileSync(
      join(folder, `${generatedPath(edit)}.html`),
      page(`Edit ${edit}`, 'Text', { date: `203${edit}` }),
    );
    times.push(
      await timed(() =>
        eventually(async () =>
          assert.equal((await server.json('/pages?limit=1')).items[0].title, `Edit ${edit}`),
        ),
      ),
    );
  }
  report('An edit shows in the list, slowest of 5', Math.max(...times), 'ms', { atMost: 1000 });
}

async function measurePoll(server: Instance, isJudged: boolean): Promise<void> {
  const { cursor } = await server.json('/changes?order=desc&limit=1');
  for (const [name, query] of Object.entries({
    site: '',
    folder: `&folder=${generatedPath(0).split('/')[0]}`,
  })) {
    const address = `/changes.json?after=${cursor}${query}`;
    assert.deepEqual((await server.json(address)).items, []);
    const times = await timeEach(server, Array(500).fill(address));
    report(
      `A poll of a ${name} with nothing new, p95`,
      percentile(times, 0.95),
      'ms',
      isJudged ? { atMost: 5 } : undefined,
    );
  }
}

/** The server has just started, so memory that earlier work has freed cannot hide what this takes. */
async function measureStream(server: Instance, address: string, pages: number): Promise<void> {
  const before = memoryOf(server.process.pid);
  let [lines, most] = [0, before];
  const time = await timed(async () => {
    for await (const chunk of (await fetch(server.url + address)).body!) {
      for (let at = chunk.indexOf(10); at !== -1; at = chunk.indexOf(10, at + 1)) lines++;
      most = Math.max(most, memoryOf(server.process.pid));
    }
  });
  assert.equal(lines, pages);
  report(address, time / 1000, 's');
  report('Its extra memory', most - before, 'MB', { atMost: 50 });
}

async function measureSite(pages: number, isJudged: boolean): Promise<number> {
  heading(`Scale: ${pages.toLocaleString('en')} pages of 5 kB`);
  const [folder, data] = [generateSite(pages, PAGE_BYTES), makeFolder()];
  const { server, firstPage, ready } = await startAndIndex(folder, data, pages);
  report('First page served after', firstPage / 1000, 's', isJudged ? { atMost: 2 } : undefined);
  report('First indexing', ready / 1000, 's');
  await measureSearch(server, isJudged);
  await measureLists(server, isJudged);
  await measurePoll(server, isJudged);
  await measureEdit(server, folder);
  for (const format of ['csv', 'xlsx'])
    report(`The whole list as ${format}`, (await timed(() => server.text(`/pages.${format}`))) / 1000, 's');
  report(
    'Most memory, over all of the above',
    memoryOf(server.process.pid, 'VmHWM'),
    'MB',
    isJudged ? { atMost: 400 } : undefined,
  );
  await server.stop();

  const again = await startAndIndex(folder, data, pages);
  report('Restart with nothing changed', again.ready / 1000, 's');
  report('Restart against first indexing', again.ready / ready, 'times', { atMost: 0.1 });
  const scanning = (again.ready - again.firstPage) / (ready - firstPage);
  report('The same, counted from the first page served', scanning, 'times', { atMost: 0.1 });
  for (const address of ['pages.ndjson', 'pages.ndjson?fields=id,markdown'])
    await measureStream(again.server, address, pages);
  await again.server.stop();
  for (const used of [folder, data]) rmSync(used, { recursive: true });
  return ready;
}

export async function scale(): Promise<void> {
  if (process.env.BENCH_PAGES) {
    await measureSite(Number(process.env.BENCH_PAGES), false);
    return;
  }
  const [small, large] = [await measureSite(10_000, false), await measureSite(100_000, true)];
  report('Indexing 100,000 pages against 10,000', large / small, 'times', { atMost: 12 });
}
