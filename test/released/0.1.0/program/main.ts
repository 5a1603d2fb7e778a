// Written against the exports of 0.1.0. It prints what it was answered, as JSON.
import Fastify from 'fastify';
import { buildApp, type AppOptions, type Settings } from 'variorum';
import plugin, {
  fromShape,
  negotiation,
  offer,
  Problem,
  redirect,
  translate,
  type Actions,
  type EntityOptions,
  type Format,
  type NegotiationOptions,
  type Resolver,
} from 'variorum/negotiation';

const [folder = '', data = ''] = process.argv.slice(2);
const events = [{ id: '1', title: 'Map <reading>', start: '2027-03-08' }];
let renders = 0;

const links: Format = {
  extension: 'uris',
  mediaType: 'text/uri-list',
  ...fromShape('feed', (feed) => feed.items.map((item) => `${item.url}\r\n`).join('')),
};
const titles: Resolver = ({ name, format }) =>
  name === 'events/read' && format.extension === 'txt' ? () => 'From a resolver' : undefined;
const options: NegotiationOptions = {
  views: `${import.meta.dirname}/views`,
  watchViews: false,
  idPattern: /\d+/,
  namespaces: ['staff'],
  baseUrl: 'https://library.example/',
  formats: [links],
  resolvers: [titles],
};
const actions: Actions = {
  list: ({ baseUrl, dependsOn }) => {
    dependsOn('events');
    renders++;
    const items = events.map((event) => ({ ...event, url: `${baseUrl}events/${event.id}` }));
    return offer({ events }, { feed: () => ({ title: 'Events', url: `${baseUrl}events`, items }) });
  },
  read: ({ id }) => events.find((event) => event.id === id),
  create: () => redirect('events/1'),
  delete: () => undefined,
  'POST :id/book': () => {
    throw new Problem(409, 'Fully booked.');
  },
};
const guarded: EntityOptions = {
  guard: () => {
    throw new Problem(403, 'Staff only.');
  },
};

const app = Fastify();
await app.register(negotiation, options);
app.resource('events', actions);
app.resource('staff/notes', { list: () => ({ notes: [] }) }, guarded);

async function ask(method: 'GET' | 'POST' | 'DELETE', url: string, accept = 'application/json') {
  const { statusCode, headers, body } = await app.inject({ method, url, headers: { accept } });
  return { status: statusCode, type: headers['content-type'], location: headers.location, body };
}

await ask('GET', '/events');
await ask('GET', '/events');
app.negotiation.invalidate('events');
const json = await ask('GET', '/events');
const answers = {
  json,
  renders,
  html: await ask('GET', '/events', 'text/html'),
  xml: await ask('GET', '/events/1.xml'),
  ownFormat: await ask('GET', '/events.uris'),
  resolver: await ask('GET', '/events/1.txt'),
  missing: (await ask('GET', '/events/2')).status,
  created: (await ask('POST', '/events')).location,
  deleted: (await ask('DELETE', '/events/1')).status,
  problem: JSON.parse((await ask('POST', '/events/1/book')).body).detail,
  guarded: (await ask('GET', '/staff/notes')).status,
  route: translate('/events/7.json', { extensions: ['json'] }),
  isDefaultExport: plugin === negotiation,
};
await app.close();

const siteOptions: AppOptions = { folder, data, name: 'Harbour', environment: { VARIORUM_LANGUAGE: 'fr' } };
const server = await buildApp(siteOptions);
const { name, language }: Settings = server.settings;
const { title } = (await server.inject('/hours.json')).json<{ title: string }>();
const setUp = (await server.setUpPath())?.split('=')[0];
await server.close();

console.log(JSON.stringify({ ...answers, site: { name, language, title, setUp } }, null, 2));
