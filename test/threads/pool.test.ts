import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import { getPriority } from 'node:os';
import { test, type TestContext } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { ThreadPool, type PoolOptions } from '../../src/threads/pool.ts';
import { threadModule } from '../../src/threads/thread.ts';
import { waitFor } from '../support/eventually.ts';
import * as jobs from './jobs.js';

type Pool = ThreadPool<typeof jobs>;

function openPool(t: TestContext, options: Partial<PoolOptions> = {}): Pool {
  const module = { ...threadModule('./jobs', import.meta.url), url: new URL('jobs.js', import.meta.url) };
  const pool: Pool = new ThreadPool({ module, threads: 1, waiting: 1, idleSeconds: 60, ...options });
  t.after(() => pool.close());
  return pool;
}

const newMarks = (): Int32Array => new Int32Array(new SharedArrayBuffer(12));

/** Resolves when a job has the pool's thread, which it keeps until it is released. */
async function occupy(pool: Pool, signal?: AbortSignal) {
  const marks = newMarks();
  const job = pool.run('hold', marks, { signal });
  while (Atomics.load(marks, jobs.STARTED) === 0) await Promise.race([job, nextTurn()]);
  return { job, marks, release: () => Atomics.store(marks, jobs.RELEASED, 1) };
}

test('a job gives its result and its warnings, and lets go of the signal', async (t) => {
  const warnings: string[] = [];
  const { signal } = new AbortController();
  const result = await openPool(t).run('shout', 'heron', { signal, warn: (text) => warnings.push(text) });
  assert.deepEqual([result, warnings], ['HERON', ['Shouting heron.']]);
  assert.deepEqual(getEventListeners(signal, 'abort'), []);
});

test('a full queue refuses a job, and those that wait are run in order', async (t) => {
  const pool = openPool(t, { waiting: 2, whenFull: () => new Error('Full.') });
  const { release } = await occupy(pool);
  const order: string[] = [];
  const waiting = ['a', 'b'].map(async (word) => order.push(await pool.run('shout', word)));
  await assert.rejects(pool.run('shout', 'c'), { message: 'Full.' });
  release();
  await Promise.all(waiting);
  assert.deepEqual(order, ['A', 'B']);
  assert.equal(await pool.run('shout', 'd'), 'D');
});

test('the time limit ends a job, and does not count the wait of the next', async (t) => {
  const pool = openPool(t, { seconds: 60 });
  const first = await pool.run('whichThread', undefined);
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const { job } = await occupy(pool);
  const next = pool.run('whichThread', undefined);
  t.mock.timers.tick(60_000);
  t.mock.timers.reset();
  await assert.rejects(job, { message: 'It took more than 60 s.' });
  assert.notEqual(await next, first);
});

test('the time limit covers the work between the jobs of one turn', async (t) => {
  const pool = openPool(t, { seconds: 0.001, whenLate: () => new Error('Late.') });
  let given: AbortSignal | undefined;
  const turn = pool.inOneTurn((_run, signal) => new Promise(() => (given = signal)));
  await assert.rejects(turn, { message: 'Late.' });
  assert.equal(given?.aborted, true);
});

test('a job that is aborted while it waits never runs, and frees its place', async (t) => {
  const pool = openPool(t);
  const { job, release } = await occupy(pool);
  const [client, marks] = [new AbortController(), newMarks()];
  const waiting = pool.run('hold', marks, { signal: client.signal });
  client.abort(new Error('Hung up.'));
  await assert.rejects(waiting, { message: 'Hung up.' });
  await assert.rejects(pool.run('hold', marks, { signal: client.signal }), { message: 'Hung up.' });
  const next = pool.run('whichThread', undefined);
  release();
  assert.equal(await next, await job);
  assert.equal(marks[jobs.STARTED], 0);
});

test('a job that is aborted while it runs loses its thread, and the next gets another', async (t) => {
  const pool = openPool(t);
  const client = new AbortController();
  const { job } = await occupy(pool, client.signal);
  client.abort(new Error('Hung up.'));
  await assert.rejects(job, { message: 'Hung up.' });
  assert.equal(await pool.run('shout', 'a'), 'A');
});

test('a thread that exits or runs out of memory fails only its own job', async (t) => {
  const pool = openPool(t, { waiting: 2, heap: { maxOldGenerationSizeMb: 48 } });
  const [exit, hoard] = [pool.run('exit', undefined), pool.run('hoard', undefined)];
  const next = pool.run('shout', 'a');
  await assert.rejects(exit, /exited with code: 3/);
  await assert.rejects(hoard, { code: 'ERR_WORKER_OUT_OF_MEMORY' });
  assert.equal(await next, 'A');
});

test('closing ends the jobs that run and wait, and refuses more', async (t) => {
  const pool = openPool(t);
  const { job } = await occupy(pool);
  const ended = [job, pool.run('shout', 'a')].map((each) => assert.rejects(each, /closed/));
  await Promise.all([pool.close(), ...ended]);
  await assert.rejects(pool.run('shout', 'b'), /closed/);
});

test('jobs that must finish outlast a signal and closing, and the last job follows them', async (t) => {
  const pool = openPool(t, { mustFinish: true });
  const [client, tidied] = [new AbortController(), newMarks()];
  const { job, marks, release } = await occupy(pool, client.signal);
  const waiting = pool.run('remember', tidied);
  client.abort();
  const closing = pool.close('tidy');
  await nextTurn();
  release();
  await Promise.all([job, waiting, closing]);
  assert.deepEqual([marks[jobs.FINISHED], tidied[jobs.FINISHED]], [1, 1]);
});

test('an error keeps its message and its code, even with a field that cannot be copied', async (t) => {
  await assert.rejects(openPool(t).run('fail', undefined), {
    name: 'RangeError',
    message: 'Too far.',
    code: 'E_FAR',
  });
});

test('a priority lowers the thread alone', { skip: process.platform !== 'linux' }, async (t) => {
  const own = getPriority();
  assert.equal(await openPool(t, { priority: 'lower' }).run('priority', undefined), Math.max(own, 8));
  assert.equal(getPriority(), own);
});

test('a pool’s own process gives results, warnings and errors as a thread does', async (t) => {
  const pool = openPool(t, { hasOwnProcess: true });
  const warnings: string[] = [];
  const result = await pool.run('shout', 'heron', { warn: (text) => warnings.push(text) });
  assert.deepEqual([result, warnings], ['HERON', ['Shouting heron.']]);
  await assert.rejects(pool.run('fail', undefined), { name: 'RangeError', code: 'E_FAR' });
  await assert.rejects(pool.run('exit', undefined), /ended by 3/);
  const processId = await pool.run('whichProcess', undefined);
  assert.notEqual(processId, process.pid);
  await pool.close();
  assert.throws(() => process.kill(processId, 0), { code: 'ESRCH' });
});

test('in a pool’s own process a job that waits holds up no other, and fails if the process ends', async (t) => {
  const pool = openPool(t, { hasOwnProcess: true, threads: 2 });
  const waiting = assert.rejects(pool.run('neverEnd', undefined), /ended by SIGKILL/);
  const processId = await waitFor('the second job', pool.run('whichProcess', undefined));
  process.kill(processId, 'SIGKILL');
  await waiting;
  assert.notEqual(await pool.run('whichProcess', undefined), processId);
});
