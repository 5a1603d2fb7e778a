import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import auth from '@fastify/auth';
import compress from '@fastify/compress';
import cors from '@fastify/cors';
import jwt from '@fastify/jwt';
import rateLimit from '@fastify/rate-limit';
import swagger from '@fastify/swagger';
import Fastify from 'fastify';
import { negotiation } from '../../src/negotiation/index.ts';

const BOOK = { type: 'object', properties: { title: { type: 'string' } } };
const book = () => ({ title: 'Maps. '.repeat(400) });
const table = () => ({ title: 'Books', columns: [], sections: [] });

for (const order of ['before', 'after']) {
  /** An app with the other plugins, and the same read as an ordinary route and as a resource. */
  async function build(register, routeOptions = () => ({})) {
    const app = Fastify();
    if (order === 'before') await register(app);
    await app.register(negotiation, { bodies: ['xml'] });
    if (order === 'after') await register(app);
    const schema = { response: { 200: BOOK } };
    app.get('/books/:id', { schema, negotiate: { table }, ...routeOptions(app) }, book);
    const create = { schema: { body: BOOK }, handler: book };
    app.resource(
      'maps',
      { read: { schema, negotiate: { table }, handler: book }, create },
      routeOptions(app),
    );
    await app.ready();
    return app;
  }

  test(`@fastify/swagger, registered ${order} it, lists each route once with every media type`, async () => {
    const { paths } = (await build((app) => app.register(swagger, { openapi: {} }))).swagger();
    assert.deepEqual(Object.keys(paths), ['/books/{id}', '/maps/{id}', '/maps']);
    for (const path of ['/books/{id}', '/maps/{id}']) {
      const { content } = paths[path].get.responses[200];
      for (const type of ['application/json', 'application/xml', 'text/csv', 'application/pdf'])
        assert.deepEqual(content[type]?.schema, BOOK, type);
      assert.equal(content['text/calendar'], undefined);
    }
    const { requestBody, responses } = paths['/maps'].post;
    assert.deepEqual(Object.keys(requestBody.content), ['application/json', 'application/xml']);
    assert.deepEqual(Object.keys(responses[200].content), ['application/json', 'application/xml']);
  });

  test(`@fastify/jwt and @fastify/auth, registered ${order} it, guard every format`, async () => {
    const app = await build(
      (app) => app.register(jwt, { secret: 'for this test' }).register(auth),
      (app) => ({ onRequest: app.auth([async (request) => request.jwtVerify()]) }),
    );
    const headers = { authorization: `Bearer ${app.jwt.sign({ name: 'ada' })}` };
    for (const url of ['/books/1', '/books/1.xml', '/maps/1', '/maps/1.csv']) {
      assert.equal((await app.inject({ url, headers })).statusCode, 200, url);
      const refused = await app.inject({ url });
      assert.equal(refused.statusCode, 401, url);
      assert.match(refused.headers['content-type'], /^application\/problem\+/);
    }
  });

  test(`@fastify/rate-limit, registered ${order} it, counts a route’s formats together`, async () => {
    const app = await build(
      (app) => app.register(rateLimit, { global: false }),
      () => ({ config: { rateLimit: { max: 3, timeWindow: 600_000 } } }),
    );
    for (const path of ['/books/1', '/maps/1']) {
      const statuses = [];
      for (const extension of ['', '.json', '.xml', '.json', ''])
        statuses.push((await app.inject(path + extension)).statusCode);
      assert.deepEqual(statuses, [200, 200, 200, 429, 429], path);
    }
  });

  test(`@fastify/cors and @fastify/compress, registered ${order} it, give one encoding and one Vary`, async () => {
    const app = await build((app) => app.register(cors, { origin: true }).register(compress));
    const origin = 'https://example.org';
    for (const url of ['/books/1', '/maps/1']) {
      const { headers, rawPayload } = await app.inject({
        url,
        headers: { origin, 'accept-encoding': 'gzip' },
      });
      assert.deepEqual(JSON.parse(gunzipSync(rawPayload)), book());
      assert.equal(headers.vary, 'Origin, Accept, Accept-Encoding');
      assert.equal(headers['access-control-allow-origin'], origin);
      const asking = { origin, 'access-control-request-method': 'GET' };
      const preflight = await app.inject({ method: 'OPTIONS', url, headers: asking });
      assert.equal(preflight.statusCode, 204);
      assert.equal(preflight.headers['access-control-allow-origin'], origin);
    }
  });
}
