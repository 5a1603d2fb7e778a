// One Fastify app with the same routes twice: /plain as they are, and /negotiated with the option.
import Fastify from 'fastify';
import { negotiation } from '../../../dist/negotiation/index.js';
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
const books = Array.from({ length: 20 }, (_, id) => ({
  id,
  title: `Tide tables of the estuary, volume ${id}`,
  author: 'Okafor, Ada',
  pages: 120 + id,
  tags: ['tides', 'navigation'],
  cost: 40,
}));

let changes = 0;
const app = Fastify();
await app.register(negotiation);
for (const [name, negotiate] of Object.entries({ plain: false, negotiated: true })) {
  const one = { params: { type: 'object', properties: { id: integer } }, response: { 200: BOOK } };
  const all = { response: { 200: { type: 'array', items: BOOK } } };
  app.get(`/${name}/books/:id`, { schema: one, negotiate }, async (request) => books[request.params.id]);
  app.get(`/${name}/books`, { schema: all, negotiate }, async () => books);
  app.get(`/${name}/latest`, { schema: { response: one.response }, negotiate }, async () => ({
    ...books[7],
    pages: ++changes,
  }));
}
await app.listen({ port: Number(process.argv[2]), host: '127.0.0.1' });
