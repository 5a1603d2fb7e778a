// One Fastify app with the same routes under several prefixes: as they are, negotiated, and with the peers.
import { crc32 } from 'node:zlib';
import acceptsSerializer from '@fastify/accepts-serializer';
import Fastify from 'fastify';
import { negotiation } from '../../../dist/negotiation/package.js';
import { keepTickShape } from '../../../dist/server/tick-shape.js';

keepTickShape();

const text = { type: 'string' };
const integer = { type: 'integer' };
const BOOK = {
  type: 'object',
  properties: {
    id: integer,
    title: text,
    author: text,
    pages: integer,
    tags: { type: 'array', items: text },
  },
};
const makeBook = (id) => ({
  id,
  title: `Tide tables of the estuary, volume ${id}`,
  author: 'Okafor, Ada',
  pages: 120 + id,
  tags: ['tides', 'navigation'],
  cost: 40,
});
const books = Array.from({ length: 20 }, (_, id) => makeBook(id));
const one = { params: { type: 'object', properties: { id: integer } }, response: { 200: BOOK } };
const all = { response: { 200: { type: 'array', items: BOOK } } };
let changes = 0;

function declare(scope, options) {
  scope.get('/books/:id', { schema: one, ...options }, async (request) => books[request.params.id]);
  scope.get('/books', { schema: all, ...options }, async () => books);
  scope.get('/latest', { schema: { response: one.response }, ...options }, async () => ({
    ...books[7],
    pages: ++changes,
  }));
}

/** What the plugin's headers cost by themselves, with nothing chosen and nothing checked. */
function setSameHeaders({ url }, reply, body, done) {
  reply.headers({
    'x-content-type-options': 'nosniff',
    'content-language': 'en',
    'cache-control': 'no-cache',
    'content-location': `${url}.json`,
    etag: `"${body.length}-${crc32(body)}"`,
    link: `<${url}.xml>; rel="alternate"; type="application/xml"`,
    vary: 'Accept',
  });
  done();
}

const behind = (plugin, pluginOptions, routeOptions) => async (scope) => {
  await scope.register(plugin, pluginOptions);
  declare(scope, routeOptions);
};
const serializers = [{ regex: /^application\/xml$/, serializer: String }];

const SCOPES = {
  plain: async (scope) => declare(scope, {}),
  negotiated: behind(negotiation, {}, { negotiate: true }),
  preserving: behind(negotiation, { preserveJson: true }, { negotiate: true }),
  headers: async (scope) => declare(scope, { onSend: setSameHeaders }),
  peer: behind(acceptsSerializer, { serializers, default: 'application/json' }, {}),
  async streamed(scope) {
    await scope.register(negotiation);
    scope.get('/books/:count', { schema: all, negotiate: { table: true } }, async function* ({ params }) {
      for (let id = 0; id < params.count; id++) yield makeBook(id);
    });
  },
};

const app = Fastify();
for (const [name, scope] of Object.entries(SCOPES)) app.register(scope, { prefix: `/${name}` });
await app.listen({ port: Number(process.argv[2]), host: '127.0.0.1' });
