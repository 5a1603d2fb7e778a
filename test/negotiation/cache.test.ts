import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import type { FastifyInstance } from 'fastify';
import { builtInFormats } from '../../src/formats/index.ts';
import { offer, type Format } from '../../src/negotiation/index.ts';
import { EVENT_VIEWS, readEvent } from './events.ts';
import { serve } from './server.ts';

test('a reply is kept until what it depends on changes, and only if it says what that is', async (t) => {
  let calls = 0;
  const { get, app } = await serve(t, {
    declare: (app) =>
      app.resource('events', {
        list: () => ({ calls: ++calls }),
        read: ({ dependsOn }) => (dependsOn('events'), { calls: ++calls }),
      }),
  });
  const callsAt = async (path: string): Promise<number> => JSON.parse((await get(path)).text).calls;
  assert.deepEqual([await callsAt('/events/7.json'), await callsAt('/events/7.json')], [1, 1]);
  app.negotiation.invalidate('venues');
  assert.equal(await callsAt('/events/7.json'), 1);
  app.negotiation.invalidate('events');
  assert.equal(await callsAt('/events/7.json'), 2);
  assert.deepEqual([await callsAt('/events.json'), await callsAt('/events.json')], [3, 4]);
});

test('an offer can name its sources, for each format', async (t) => {
  let calls = 0;
  const sources = ({ extension }) => (extension === 'xml' ? ['events', 'venues'] : ['events']);
  const { get, app } = await serve(t, {
    declare: (app) => app.resource('events', { list: () => offer({ calls: ++calls }, { sources }) }),
  });
  const callsAt = async (path: string) => Number(/calls\D+(\d+)/.exec((await get(path)).text)[1]);
  assert.deepEqual([await callsAt('/events.json'), await callsAt('/events.xml')], [1, 2]);
  app.negotiation.invalidate('venues');
  assert.deepEqual([await callsAt('/events.json'), await callsAt('/events.xml')], [1, 3]);
});

test('a change in the middle of a render is not hidden by the cache', async (t) => {
  let calls = 0;
  const { get } = await serve(t, {
    declare: (app) =>
      app.resource('events', {
        list: ({ dependsOn }) => {
          dependsOn('events');
          if (calls === 0) app.negotiation.invalidate('events');
          return ++calls;
        },
      }),
  });
  assert.deepEqual([(await get('/events.json')).text, (await get('/events.json')).text], ['1\n', '2\n']);
});

test('a guarded entity is asked every time, whatever the extension', async (t) => {
  const { get } = await serve(t, {
    declare: (app) =>
      app.resource(
        'events',
        { read: readEvent },
        {
          guard: ({ request }) => {
            if (!request.headers.authorization) throw Object.assign(new Error('Who?'), { statusCode: 401 });
          },
        },
      ),
  });
  for (const path of ['/events/7', '/events/7.json', '/%65vents/7.JSON']) {
    const allowed = await get(path, { authorization: 'yes' });
    assert.deepEqual([allowed.status, allowed.headers['cache-control']], [200, 'private, no-store']);
    assert.equal((await get(path)).status, 401);
  }
});

test('the cache keeps to its bound', async (t) => {
  const { get, app } = await serve(t, { cacheSize: 20_000 });
  for (let id = 0; id < 20; id++) await get(`/events/${id}`);
  assert.ok(app.negotiation.cache.bytes > 0 && app.negotiation.cache.bytes <= 20_000);
});

test('concurrent requests for one representation share a render', async (t) => {
  const requests = 8;
  let [arrived, renders] = [0, 0];
  let release = (): void => {};
  const allArrived = new Promise<void>((resolve) => (release = resolve));
  const slow: Format = {
    extension: 'slow',
    mediaType: 'text/x-slow',
    render: async () => (await allArrived, `render ${++renders}`),
  };
  const declare = (app: FastifyInstance): unknown =>
    app.resource('events', {
      read: (context) => {
        if (++arrived === requests) setImmediate(release);
        return readEvent(context);
      },
    });
  const { get } = await serve(t, { formats: [slow], declare });
  const answers = await Promise.all(Array.from({ length: requests }, () => get('/events/7.slow')));
  assert.deepEqual(new Set(answers.map(({ text }) => text)), new Set(['render 1']));
});

test('cached and uncached replies are the same, in any order of requests', async (t) => {
  const files = { ...EVENT_VIEWS, 'events/read_de.eta': 'Deutsch <%= view.url() %> <%= it.description %>' };
  const cached = await serve(t, { files });
  const uncached = await serve(t, { files, cacheSize: 0 });
  const quick = builtInFormats.filter((format) => !format.isBinary);
  const requests = fc.record({
    path: fc.constantFrom('/events/7', '/events/7?l=de', '/events/7.rss', '/events/8?format=md'),
    headers: fc.record({
      host: fc.constantFrom('one.example', 'two.example'),
      accept: fc.oneof(fc.constant('*/*'), fc.constantFrom(...quick.map((format) => format.mediaType))),
      'accept-language': fc.constantFrom('', 'de-AT', 'fr, en'),
      'accept-encoding': fc.constantFrom('', 'gzip', 'br'),
    }),
  });
  const agree = fc.asyncProperty(requests, async ({ path, headers }) => {
    const [one, other] = await Promise.all([cached.get(path, headers), uncached.get(path, headers)]);
    assert.deepEqual(one.bytes, other.bytes);
    for (const name of ['etag', 'vary', 'link', 'content-type', 'content-language', 'content-encoding']) {
      assert.equal(one.headers[name], other.headers[name], name);
    }
  });
  await fc.assert(agree, { seed: 1923, numRuns: 300 });
  assert.ok(cached.app.negotiation.cache.hits > 100);
  assert.equal(uncached.app.negotiation.cache.hits, 0);
});
