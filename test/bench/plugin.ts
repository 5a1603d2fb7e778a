import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { median, memoryOf } from '../support/measure.ts';
import { startPluginApp } from './peers/peers.ts';
import { heading, report } from './report.ts';
import { compare } from './wrk.ts';

const ROUTES = { 'one record': '/books/7', 'a list of 20': '/books', 'new every time': '/latest' };
const TARGET = { atLeast: 0.85 };
/** By the prefix of their routes. */
const CONTENDERS = {
  negotiated: { name: 'With negotiate', target: TARGET },
  preserving: { name: 'With negotiate and preserveJson', target: TARGET },
  headers: { name: 'With the same headers, set by a hook' },
  peer: { name: 'With @fastify/accepts-serializer' },
};
const ROWS = 1_000_000;
const STREAMED_FORMATS = ['json', 'ndjson', 'xml', 'csv', 'xlsx', 'md', 'txt'];

function measureImport(): void {
  const script = `
    await import('fastify');
    gc();
    const before = { time: performance.now(), memory: process.memoryUsage.rss() };
    await import('variorum/negotiation');
    const time = performance.now() - before.time;
    gc();
    console.log(JSON.stringify({ time, memory: process.memoryUsage.rss() - before.memory }));`;
  const parameters = ['--expose-gc', '--input-type=module', '-e', script];
  const runs = Array.from({ length: 5 }, () =>
    JSON.parse(execFileSync(process.execPath, parameters, { encoding: 'utf8' })),
  );
  heading('Speed: importing the plugin, after Fastify');
  report('Time', median(runs.map(({ time }) => time)), 'ms');
  report('Resident memory', median(runs.map(({ memory }) => memory / 1e6)), 'MB');
}

async function measureRates(): Promise<void> {
  const app = await startPluginApp();
  const headers = { accept: 'application/json' };
  const prefixes = ['plain', ...Object.keys(CONTENDERS)];
  for (const [what, path] of Object.entries(ROUTES)) {
    const answers = await Promise.all(prefixes.map((prefix) => app.get(`/${prefix}${path}`, headers)));
    const shapes = answers.map(({ bytes }) => bytes.toString().replace(/\d+/g, '0'));
    assert.ok(new Set(shapes).size === 1 && answers[1].headers.etag);
    const loads = prefixes.map((prefix) => [
      prefix,
      { url: app.url, requests: [{ path: `/${prefix}${path}`, headers }] },
    ]);
    const { rate, ratio } = await compare(Object.fromEntries(loads));
    heading(`Speed: an ordinary route's uncached JSON, ${what}`);
    report('The plain route', rate('plain'), 'a second');
    for (const [prefix, { name, target }] of Object.entries(CONTENDERS))
      report(name, ratio(prefix, 'plain'), 'times', target);
  }
  await app.stop();
}

async function countBytes(url: string): Promise<number> {
  const response = await fetch(url);
  assert.equal(response.status, 200);
  let bytes = 0;
  for await (const chunk of response.body) bytes += chunk.length;
  return bytes;
}

/** A process never gives its peak back, so each format has a new one. */
async function measureStreams(): Promise<void> {
  heading('Memory: a million rows from an async generator, above the same route after ten rows');
  for (const extension of STREAMED_FORMATS) {
    const app = await startPluginApp();
    await countBytes(`${app.url}streamed/books/10.${extension}`);
    const before = memoryOf(app.pid);
    const start = performance.now();
    const bytes = await countBytes(`${app.url}streamed/books/${ROWS}.${extension}`);
    const seconds = (performance.now() - start) / 1000;
    const name = `${extension}: ${Math.round(bytes / 1e6)} MB in ${seconds.toFixed(1)} s`;
    report(name, memoryOf(app.pid, 'VmHWM') - before, 'MB', { atMost: 50 });
    await app.stop();
  }
}

export async function plugin(): Promise<void> {
  measureImport();
  await measureStreams();
  await measureRates();
}
