import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { renderPool } from '../../src/formats/rendering/pool.ts';

const PAGE = { title: 'Tagging', url: 'https://library.example/', html: '<p>Hello' };

test('a full queue answers 503 with Retry-After, and those already waiting are served', async () => {
  const results = await Promise.allSettled(Array.from({ length: 37 }, () => renderPool.run('text', PAGE)));
  const served = results.filter((result) => result.status === 'fulfilled');
  // Thirty-two wait, for two to four threads.
  assert.ok(served.length >= 34 && served.length <= 36, `${served.length} were served.`);
  for (const { value } of served) assert.match(value, /Hello/);
  const { statusCode, headers } = (results.at(-1) as PromiseRejectedResult).reason;
  assert.deepEqual([statusCode, headers], [503, { 'retry-after': '5' }]);
  assert.match(await renderPool.run('text', PAGE), /Hello/);
});

test('a render that overruns is stopped after a minute, and the next one is served', async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  let job: Promise<unknown> | undefined;
  const overrun = renderPool.inOneTurn(
    (run) => (job = run('text', { ...PAGE, html: '<p>Long'.repeat(1e6) })),
  );
  await new Promise(setImmediate);
  t.mock.timers.tick(60_000);
  t.mock.timers.reset();
  await assert.rejects(overrun, { statusCode: 503, headers: { 'retry-after': '60' } });
  await assert.rejects(job!, { name: 'AbortError' });
  assert.match(await renderPool.run('text', PAGE), /Hello/);
});

test('an idle thread does not keep the process alive', () => {
  // Threads are ended after a minute of idleness, so a process that waited for that would be stopped here.
  const script = `import('./src/formats/rendering/pool.ts').then(async ({ renderPool }) =>
    console.log(await renderPool.run('text', ${JSON.stringify(PAGE)})));`;
  assert.match(
    execFileSync(process.execPath, ['--import', 'tsx', '-e', script], { encoding: 'utf8', timeout: 50_000 }),
    /Hello/,
  );
});
