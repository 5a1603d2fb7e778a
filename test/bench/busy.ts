import assert from 'node:assert/strict';
import { createReadStream, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Upload } from 'tus-js-client';
import { startInstance } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { generatedPage, generatedPath, generateSite } from '../support/generated-site.ts';
import { LARGE_TARGET, uploadLarge } from '../support/large-upload.ts';
import { median, memoryOf, timed } from '../support/measure.ts';
import { addAccount, User } from '../support/staff.ts';
import { heading, report } from './report.ts';
import { ON_SERVER_CORE, runLoad } from './wrk.ts';

const SECONDS = 3;
const ROUNDS = 3;
// A round in which the server collects its own garbage is several times slower, and about one in three is such.
const LARGE_ROUNDS = 7;
const UPLOAD_MEGABYTES = 2048;

async function startSite(pages: number, wrapper: string[] = []) {
  const [folder, data] = [generateSite(pages, 5000), makeFolder()];
  writeFiles(folder, { 'variorum.json': LARGE_TARGET, 'long.html': generatedPage(0, 200_000) });
  const headers = await addAccount({ folder: data }, 'admin', 'admin');
  const server = await startInstance([folder, '--data', data], { wrapper });
  await server.ready();
  return { server, folder, data, admin: new User(server.url, headers) };
}

async function measureWarmReads(url: string): Promise<number> {
  const requests = [{ path: `/${generatedPath(1)}`, headers: { accept: 'text/html' } }];
  return (await runLoad({ url, requests }, SECONDS)).p99;
}

/** The 99th percentile of warm reads while the server does something heavy on the same core. */
export async function busy(): Promise<void> {
  heading('Warm reads while the server is busy, p99');
  const { server, folder, admin } = await startSite(5000, ON_SERVER_CORE);
  const p99 = () => measureWarmReads(server.url);
  let round = 0;
  const work = {
    Indexing: async () => {
      assert.ok((await admin.call('POST', '/admin/jobs', { kind: 'reindex' })).status < 300);
      await admin.settledJobs();
    },
    'PDF rendering': () => server.text(`/long.pdf?fresh=${++round}`),
    'A large upload': () => uploadLarge(server.url, admin.headers, `${++round}.dat`, 1024),
  };
  await p99();
  await work['PDF rendering']();
  for (const [name, perform] of Object.entries(work)) {
    const [idle, loaded] = [[], []] as number[][];
    for (let turn = 0; turn < ROUNDS; turn++) {
      idle.push(await p99());
      const [time, during] = await Promise.all([timed(perform), p99()]);
      assert.ok(time > SECONDS * 1000, `${name} ended before the measurement did.`);
      loaded.push(during);
      await admin.settledJobs();
    }
    report(`${name}: idle`, median(idle), 'ms');
    report(`${name}: busy`, median(loaded), 'ms');
    report(`${name}: busy against idle`, median(loaded) / median(idle), 'times', { atMost: 5 });
  }
  await server.stop();
  rmSync(folder, { recursive: true });
}

/** Many small elements side by side are what makes a careless loop quadratic. */
async function measureGrowth(): Promise<void> {
  heading('A page that is one long table');
  const row = (index: number) => `<tr><td>Row ${index}</td><td>some text</td><td>${index % 97}</td></tr>\n`;
  const table = (rows: number) =>
    page('Ledger', `<table>${Array.from({ length: rows }, (_, index) => row(index)).join('')}</table>`);
  const folder = makeFolder({
    'first.html': table(40_000),
    'short.html': table(60_000),
    'long.html': table(240_000),
  });
  const server = await startInstance([folder, '--data', makeFolder()]);
  await server.ready();
  await server.text('/first.md');
  for (const extension of ['html', 'json', 'md', 'rss']) {
    const short = await timed(() => server.text(`/short.${extension}`));
    const long = await timed(() => server.text(`/long.${extension}`));
    report(`240,000 rows as ${extension}`, long / 1000, 's');
    report('The same against 60,000 rows', long / short, 'times', { atMost: 6 });
  }
  await server.stop();
  rmSync(folder, { recursive: true });
}

export async function large(): Promise<void> {
  heading('Warm reads while a large page is first rendered, p99');
  const { server, folder } = await startSite(100, ON_SERVER_CORE);
  const p99 = () => measureWarmReads(server.url);
  await p99();
  // Before any large page, since its garbage is still being collected after it has been sent.
  const idle = median([await p99(), await p99(), await p99()]);
  report('Idle', idle, 'ms');
  for (const extension of ['html', 'json', 'md', 'rss']) {
    const name = `large-${extension}`;
    writeFiles(folder, { [`${name}.html`]: generatedPage(0, 10_000_000) });
    await eventually(async () =>
      assert.ok((await server.ids('/pages?sort=modified&limit=1')).includes(name), `${name} is not listed.`),
    );
    const loaded = [];
    for (let round = 0; round < LARGE_ROUNDS; round++) {
      const [, during] = await Promise.all([server.text(`/${name}.${extension}?fresh=${round}`), p99()]);
      loaded.push(during);
    }
    report(`A 10 MB page as ${extension}: busy against idle`, median(loaded) / idle, 'times', {
      atMost: 5,
    });
  }
  await server.stop();
  rmSync(folder, { recursive: true });
  await measureGrowth();
}

/** The server is killed half way, and another takes the rest. */
async function resume(folder: string, data: string, headers: Record<string, string>): Promise<void> {
  heading('The same by tus, with a kill half way');
  const [source, size] = [join(folder, 'uploads/large/large.dat'), UPLOAD_MEGABYTES * 2 ** 20];
  let [address, growth] = ['', 0];
  for (const end of [size / 2, Infinity]) {
    const server = await startInstance([folder, '--data', data]);
    await server.ready();
    const before = memoryOf(server.process.pid);
    await new Promise<void>((resolve, reject) => {
      const sending = new Upload(createReadStream(source), {
        ...(address
          ? { uploadUrl: server.url + address }
          : { endpoint: `${server.url}admin/files/resumable?target=large` }),
        headers,
        metadata: { filename: 'resumed.dat' },
        retryDelays: null,
        onProgress(sent) {
          address = sending.url!.slice(server.url.length);
          if (sent >= end) resolve();
        },
        onSuccess: () => resolve(),
        onError: reject,
      });
      sending.start();
    });
    growth = Math.max(growth, memoryOf(server.process.pid, 'VmHWM') - before);
    const { items } = await server.json('/files');
    if (end === Infinity)
      assert.deepEqual(
        items.map(({ sha256 }) => sha256),
        [items[1].sha256, items[1].sha256],
      );
    await server.stop('SIGKILL');
  }
  report('Most memory, less that before it', growth, 'MB', { atMost: 100 });
}

export async function upload(): Promise<void> {
  heading('An upload of 2 GB');
  const { server, folder, data, admin } = await startSite(10);
  const before = memoryOf(server.process.pid);
  const time = await timed(() => uploadLarge(server.url, admin.headers, 'large.dat', UPLOAD_MEGABYTES));
  report('Time', time / 1000, 's');
  report('Most memory, less that before it', memoryOf(server.process.pid, 'VmHWM') - before, 'MB', {
    atMost: 100,
  });
  await server.stop();
  await resume(folder, data, admin.headers);
  rmSync(folder, { recursive: true });
}
