import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { RenderPool, type RunJob } from '../../src/formats/rendering/pool.ts';

const PAGE = { title: 'Tagging', url: 'https://library.example/', html: '<p>Hello' };
const write = (run: RunJob): Promise<string> => run('text', PAGE);

test('a full queue answers 503 with Retry-After, and those already waiting are served', async () => {
  const pool = new RenderPool({ threads: 1, waiting: 1, milliseconds: 60_000 });
  const admitted = [pool.render(assert.fail, write), pool.render(assert.fail, write)];
  await assert.rejects(pool.render(assert.fail, write), { statusCode: 503, headers: { 'retry-after': '5' } });
  for (const text of await Promise.all(admitted)) assert.match(text, /Hello/);
  assert.match(await pool.render(assert.fail, write), /Hello/);
});

test('a render that overruns is stopped, and the next one gets its turn', async (t) => {
  const pool = new RenderPool({ threads: 1, waiting: 1, milliseconds: 60_000 });
  await pool.render(assert.fail, write);
  t.mock.timers.enable({ apis: ['setTimeout'] });
  let job: Promise<unknown> | undefined;
  const overrun = pool.render(
    assert.fail,
    (run) => (job = run('text', { ...PAGE, html: '<p>Long'.repeat(1e6) })),
  );
  const next = pool.render(assert.fail, write);
  await new Promise(setImmediate);
  t.mock.timers.tick(60_000);
  t.mock.timers.reset();
  await assert.rejects(overrun, { statusCode: 503, headers: { 'retry-after': '60' } });
  await assert.rejects(job!, { name: 'AbortError' });
  assert.match(await next, /Hello/);
});

test('an idle thread does not keep the process alive', () => {
  // Threads are ended after a minute of idleness, so a process that waited for that would be stopped here.
  const script = `import('./src/formats/rendering/pool.ts').then(async ({ renderPool }) =>
    console.log(await renderPool.render(console.error, (run) => run('text', ${JSON.stringify(PAGE)}))));`;
  assert.match(
    execFileSync(process.execPath, ['--import', 'tsx', '-e', script], { encoding: 'utf8', timeout: 50_000 }),
    /Hello/,
  );
});
