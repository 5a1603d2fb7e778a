import assert from 'node:assert/strict';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { after, test } from 'node:test';
import Fastify, { type FastifyInstance, type RouteOptions } from 'fastify';
import { negotiation } from '../../src/negotiation/index.ts';
import { nameOperation } from '../../src/routes/openapi/operation-id.ts';
import { describePaths } from '../../src/routes/openapi/paths.ts';
import { serve } from '../support/server.ts';

const routes: RouteOptions[] = [];
// Only this channel gives the instance before it has any routes.
const watchRoutes = (message: unknown): void =>
  void (message as { fastify: FastifyInstance }).fastify.addHook(
    'onRoute',
    (route) => void routes.push(route),
  );
subscribe('fastify.initialization', watchRoutes);
const server = await serve({}, { publicMetrics: true });
unsubscribe('fastify.initialization', watchRoutes);
after(() => server.close());

const { paths } = await server.json('/openapi.json');
const operations = new Map(
  Object.keys(paths).flatMap((path) =>
    Object.keys(paths[path]).map(
      (method) => [`${method.toUpperCase()} ${path}`, paths[path][method]] as const,
    ),
  ),
);

test('every route in Fastify’s table is described', () => {
  // The hidden ones repeat a route with an extension, or take what no action does.
  const answered = routes
    .filter(({ schema }) => !(schema && 'hide' in schema))
    .flatMap(({ method, url }) =>
      [method].flat().map((name) => `${name} ${url.replace(/:\w+(?:\(.*\))?/, '{id}').replace(/\/$/, '')}`),
    );
  assert.ok(answered.includes('PATCH /admin/files/resumable/{id}'));
  const isDescribed = (route: string): boolean =>
    [route, route.replace(/^HEAD/, 'GET')]
      // An action that needs no id, such as /users/login, has a second route that ignores one.
      .flatMap((same) => [same, same.replace('/{id}/', '/')])
      .some((same) => operations.has(same));
  assert.deepEqual([...new Set(answered.filter((route) => !isDescribed(route)))].sort(), [
    // tus is given every method at both addresses. These have no use in the protocol.
    'DELETE /admin/files/resumable',
    'HEAD /admin/files/resumable',
    'OPTIONS /admin/files/resumable/{id}',
    'PATCH /admin/files/resumable',
    'POST /admin/files/resumable/{id}',
    // Only the editor's form comes here, by its hidden _method.
    'PUT /admin/pages/{id}/preview',
  ]);
});

test('every action that only aliases lead to is described', () => {
  const undescribed = [...server.app.negotiation.router.entities.values()]
    .filter(({ hasActionRoutes }) => !hasActionRoutes)
    .flatMap(({ name, operations: own }) =>
      own.filter(({ description }) => !description).map(({ action }) => `${name}/${action}`),
    );
  // A folder's llms.txt, its feed and its list: a path parameter cannot hold slashes.
  assert.deepEqual(undescribed, ['llms/read', 'llms-full/read', 'posts/list', 'posts/read', 'folders/read']);
});

test('every operation has an operationId of its own', () => {
  const ids = [...operations.values()].map(({ operationId }) => operationId);
  assert.deepEqual(
    ids.filter((id, index) => !/^[a-z][A-Za-z]+$/.test(id ?? '') || ids.indexOf(id) !== index),
    [],
  );
});

test('an operationId is a verb, the entity and the action', () => {
  const expected = {
    'GET /pages': 'listPages',
    'GET /pages.json': 'listPagesAsJson',
    'GET /pages/{id}': 'readPage',
    'GET /pages/{id}.{extension}': 'readPageAsFormat',
    'GET /pages/{id}/metadata': 'readPageMetadata',
    'GET /status': 'readStatus',
    'GET /sitemap.xml': 'readSitemap',
    'POST /admin/pages': 'createAdminPage',
    'PUT /admin/pages/{id}': 'updateAdminPage',
    'POST /admin/pages/preview': 'postAdminPagesPreview',
    'POST /admin/pages/{id}/preview': 'postAdminPagePreview',
    'PUT /admin/settings': 'updateAdminSettings',
  };
  for (const [route, id] of Object.entries(expected)) assert.equal(operations.get(route).operationId, id);
  const read = { method: 'GET', action: 'read', hasId: true, isNamed: false };
  assert.equal(nameOperation('libraries', read), 'readLibrary');
  assert.equal(nameOperation('news-archive', read), 'readNewsArchiveItem');
});

test('the headers that a client may need are parameters', () => {
  const expected = {
    'GET /pages/{id}': ['If-None-Match', 'Accept-Language', 'Accept-Datetime'],
    'PUT /admin/pages/{id}': ['If-Match', 'X-CSRF-Token'],
    'POST /admin/files': [],
    'GET /files/{id}/download': ['Range'],
    'GET /admin/events': ['Last-Event-ID'],
  };
  for (const [route, names] of Object.entries(expected)) {
    const headers = operations.get(route).parameters.filter((parameter) => parameter.in === 'header');
    assert.deepEqual(
      headers.map(({ name }) => name),
      names,
      route,
    );
  }
});

test('an alias with an id in its path is described at that path', async (t) => {
  const app = Fastify();
  t.after(() => app.close());
  await app.register(negotiation);
  const describe = { summary: 'A page’s notes', path: 'pages/{id}/notes' };
  app.resource('notes', { read: { handler: () => ({}), describe } }, { addresses: [] });
  const described = describePaths(app.negotiation);
  assert.deepEqual(
    Object.keys(described),
    ['', '.json', '.{extension}'].map((end) => `/pages/{id}/notes${end}`),
  );
});
