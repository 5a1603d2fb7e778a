import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import Fastify from 'fastify';
import { fromShape, negotiation, type Format, type Resolver } from '../../src/negotiation/index.ts';
import { declareEvents } from './events.ts';
import { serve } from './server.ts';

test('ordinary routes, errors and 404s beside the plugin are left alone', async (t) => {
  const { get, send } = await serve(t, {
    declare: (app) => {
      app
        .get('/health', () => 'fine')
        .get('/events/count', () => 3)
        .post('/events', () => 'own');
      app.get('/broken', () => Promise.reject(new Error('Mine')));
      declareEvents(app);
    },
  });
  const health = await get('/health', { accept: 'application/xml' });
  assert.deepEqual([health.text, health.headers.vary, health.headers.etag], ['fine', undefined, undefined]);
  assert.deepEqual([(await get('/events/count')).text, (await send('POST', '/events')).text], ['3', 'own']);
  assert.equal(JSON.parse((await get('/broken')).text).message, 'Mine');
  assert.match((await get('/nothing')).text, /Route GET:\/nothing not found/);
});

test('two instances under prefixes keep their settings, and their hooks, to themselves', async (t) => {
  const { get, app } = await serve(t, {
    build: (root, options) => {
      for (const [prefix, language] of Object.entries({ '/en': 'en', '/de/v1': 'de' })) {
        const scope = async (child: typeof root): Promise<void> => {
          child.addHook('onRequest', async (_request, reply) => void reply.header('x-scope', prefix));
          await child.register(negotiation, { ...options, language });
          declareEvents(child);
        };
        root.register(scope, { prefix });
      }
    },
  });
  const { headers } = await get('/de/v1/events/7');
  assert.deepEqual(
    [headers['content-location'], headers['content-language'], headers['x-scope']],
    ['/de/v1/events/7.html', 'de', '/de/v1'],
  );
  assert.equal((await get('/en/events/7')).headers['content-language'], 'en');
  assert.equal((await get('/events/7')).status, 404);
  assert.equal(app.hasDecorator('resource'), false);
});

test('a prefix may be given to the plugin itself, and a child may add its own', async (t) => {
  const { get, origin } = await serve(t, {
    prefix: '/api',
    files: {
      'events/read.eta': '<%= view.url("events", { q: "a b" }) %>',
      'venues/list.eta': '<%= view.url() %>',
    },
    declare: (app) => {
      declareEvents(app);
      app.register(async (child) => void child.resource('venues', { list: () => [] }), { prefix: '/v2' });
    },
  });
  assert.equal((await get('/api/events/7')).text, `${origin}/api/events?q=a+b`);
  assert.equal((await get('/v2/api/venues')).text, `${origin}/v2/api/`);
});

test('a format in code is offered for the resources that have its shape', async (t) => {
  const opml: Format = {
    extension: 'opml',
    mediaType: 'text/x-opml',
    ...fromShape('feed', (feed) => feed.title),
  };
  const { get } = await serve(t, { formats: [opml] });
  const { type, text } = await get('/events/7', { accept: 'text/x-opml' });
  assert.deepEqual([type, text], ['text/x-opml', 'Events']);
  assert.equal((await get('/events.opml')).status, 404);
});

test('a resolver in code comes first, and may pass', async (t) => {
  const resolver: Resolver = ({ name, format }) =>
    name === 'events/read' && format.extension === 'html' ? ({ context }) => `mine ${context.id}` : undefined;
  const { get } = await serve(t, { resolvers: [resolver] });
  assert.deepEqual(
    [(await get('/events/7')).text, (await get('/events')).text],
    ['mine 7', '<h1>Events</h1>'],
  );
});

test('wrong options are refused at registration', async () => {
  const register = async (options: object): Promise<unknown> => Fastify().register(negotiation, options);
  await assert.rejects(register({ mediaTypes: { '.ris': 'text/plain' } }), /no dot/);
  await assert.rejects(register({ mediaTypes: { ris: 'plain' } }), /media type of "ris"/);
  await assert.rejects(register({ views: 'no/such/folder' }), /does not exist/);
});

test('importing the plugin loads no database, site code or document library', () => {
  const hook = `import { writeSync } from 'node:fs';
    export function load(url, context, next) { writeSync(1, url + '\\n'); return next(url, context); }`;
  const script = `import { register } from 'node:module';
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    await import('./src/negotiation/index.ts');`;
  const loaded = execFileSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script], {
    encoding: 'utf8',
  });
  const folders = loaded.replaceAll(process.cwd(), '').match(/(?<=^file:\/\/\/src\/)\w+/gm);
  assert.deepEqual(new Set(folders), new Set(['negotiation', 'formats', 'html', 'threads']));
  assert.match(loaded, /node_modules\/eta\//);
  assert.doesNotMatch(
    loaded,
    /node_modules\/(?:@photostructure|pg|pdfkit|fontkit|sharp|piscina|parse5|saxon-js|n3)\//,
  );
});
