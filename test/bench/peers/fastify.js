// The Fastify peers. /bare sends finished bytes, /dressed adds Variorum's headers to them, and /naive reads,
// parses and templates every time.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Eta } from 'eta';
import Fastify from 'fastify';
import { DomUtils, parseDocument } from 'htmlparser2';
import { readFile } from 'node:fs/promises';
import { keepTickShape } from '../../../dist/server/tick-shape.js';

// Without this, the peer would lose a tenth of its speed whenever it had waited for its turn.
keepTickShape();

const [port, replies, site] = process.argv.slice(2);
const app = Fastify();

const bytes = new Map(readdirSync(replies).map((name) => [name, readFileSync(join(replies, name))]));
app.get('/bare/:name', (request, reply) => {
  reply.type('text/html; charset=utf-8').send(bytes.get(request.params.name));
});

const headers = new Map(
  [...bytes]
    .filter(([name]) => name.endsWith('.headers'))
    .map(([name, json]) => [name.replace('.headers', ''), JSON.parse(json)]),
);
app.get('/dressed/:name', (request, reply) => {
  reply.headers(headers.get(request.params.name)).send(bytes.get(request.params.name));
});

const eta = new Eta();
const layout = eta.compile(`<!doctype html><html><head><title><%= it.title %></title>
<% for (const { name, content } of it.metas) { %><meta name="<%= name %>" content="<%= content %>"><% } %>
</head><body><h1><%= it.title %></h1><%~ it.content %></body></html>`);
app.get('/naive/:folder/:name', async (request, reply) => {
  const source = await readFile(join(site, request.params.folder, `${request.params.name}.html`), 'utf8');
  const document = parseDocument(source);
  const find = (name) => DomUtils.getElementsByTagName(name, document);
  const title = DomUtils.textContent(find('title'));
  const content = DomUtils.getInnerHTML(find('body')[0], { encodeEntities: 'utf8' });
  const metas = find('meta').map((meta) => meta.attribs);
  return reply.type('text/html; charset=utf-8').send(eta.render(layout, { title, metas, content }));
});

await app.listen({ port: Number(port), host: '127.0.0.1' });
