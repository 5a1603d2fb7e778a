import assert from 'node:assert/strict';
import type { Client } from '../support/client.ts';
import { startInstance } from '../support/command.ts';
import { makeFolder, writeFiles } from '../support/files.ts';
import { generatedPath, generateSite } from '../support/generated-site.ts';
import { pick, seededRandom } from '../support/random.ts';
import { findProgram } from '../support/tools.ts';
import { makeSharedFolder } from '../support/web-servers.ts';
import { startApache, startFastify, startNginx } from './peers/peers.ts';
import { heading, report } from './report.ts';
import { compare, ON_SERVER_CORE, type Load } from './wrk.ts';

const PAGES = 1000;
const RULES = 1000;
// With the skin around it, a page comes to 10 kB.
const SOURCE_BYTES = 5200;
const UNCACHED_SOURCE_BYTES = 9000;
const PAGE = `/${generatedPath(1)}`;
const TYPES = { html: 'text/html', json: 'application/json', rss: 'application/rss+xml' };
const ADDED_BY_SERVER = ['content-length', 'date', 'connection', 'keep-alive'];
const BROWSER = 'text/html,application/xhtml+xml,application/xml;q=0.9';
const CLIENTS = [
  {
    accept: `${BROWSER},image/avif,image/webp,image/apng,*/*;q=0.8,application/signed-exchange;v=b3;q=0.7`,
    'accept-encoding': 'gzip, deflate, br, zstd',
    'accept-language': 'en-US,en;q=0.9',
  },
  {
    accept: `${BROWSER},*/*;q=0.8`,
    'accept-encoding': 'gzip, deflate, br, zstd',
    'accept-language': 'fr-FR,fr;q=0.8,en-US;q=0.5,en;q=0.3',
  },
  {
    accept: `${BROWSER},*/*;q=0.8`,
    'accept-encoding': 'gzip, deflate, br',
    'accept-language': 'en-GB,en;q=0.9',
  },
  { accept: '*/*', 'accept-encoding': 'gzip, deflate' },
  { accept: 'application/json, text/plain, */*', 'accept-encoding': 'gzip, compress, deflate, br' },
  {
    accept: 'application/atom+xml,application/rdf+xml,application/rss+xml,application/xml;q=0.9,*/*;q=0.1',
    'accept-encoding': 'gzip, deflate',
  },
  { accept: 'application/rss+xml', 'accept-encoding': 'gzip' },
];

const loadOf = ({ url }: Client, path: string, headers: Record<string, string> = {}): Load => ({
  url,
  requests: [{ path, headers }],
});

/** Fetches each of Variorum's replies, which also warms it, and saves the bytes for the peers to send. */
async function record(
  server: Client,
  requests: Load['requests'],
  nameOf: (index: number) => string,
  folder: string,
): Promise<void> {
  for (const [index, { path, headers }] of requests.entries()) {
    const reply = await server.get(path, headers);
    assert.equal(reply.status, 200);
    assert.equal('content-encoding' in reply.headers, 'accept-encoding' in headers);
    writeFiles(folder, { [nameOf(index)]: reply.bytes });
  }
}

async function recordHeaders(server: Client, folder: string): Promise<void> {
  for (const [extension, accept] of Object.entries(TYPES)) {
    const { headers } = await server.get(PAGE, { accept });
    const own = Object.entries(headers).filter(([name]) => !ADDED_BY_SERVER.includes(name));
    writeFiles(folder, { [`page.${extension}.headers`]: JSON.stringify(Object.fromEntries(own)) });
  }
}

async function measureWarm(server: Client, fastify: Client, files: string): Promise<void> {
  const apache = findProgram('apache2')
    ? await startApache(files)
    : console.log('  Apache is left out: install apache2-bin.');
  const nginx = findProgram('nginx')
    ? await startNginx(files)
    : console.log('  nginx is left out: install nginx-light.');
  for (const [extension, accept] of Object.entries(TYPES)) {
    const { bytes, headers } = await server.get(PAGE, { accept });
    const loads: Record<string, Load> = {
      Variorum: loadOf(server, PAGE, { accept }),
      'bare Fastify': loadOf(fastify, `/bare/page.${extension}`, { accept }),
      'Fastify with the same headers': loadOf(fastify, `/dressed/page.${extension}`, { accept }),
      ...(apache && { 'Apache MultiViews': loadOf(apache, '/page', { accept }) }),
      ...(nginx && { 'nginx, a plain file': loadOf(nginx, `/page.${extension}`, { accept }) }),
    };
    for (const { url, requests } of Object.values(loads)) {
      const reply = await fetch(new URL(requests[0]!.path, url), {
        headers: { accept, 'accept-encoding': 'identity' },
      });
      assert.ok(bytes.equals(Buffer.from(await reply.arrayBuffer())), `${url} sends the same bytes`);
    }
    const poll = { accept, 'if-none-match': headers.etag! };
    assert.equal(await server.status(PAGE, poll), 304);

    heading(`Speed: warm negotiated ${extension.toUpperCase()}, ${(bytes.length / 1000).toFixed(1)} kB`);
    const { rate, ratio } = await compare<string>({
      ...loads,
      ...(extension === 'rss' && { poll: loadOf(server, PAGE, poll) }),
    });
    const targets = { 'bare Fastify': { atLeast: 0.76 }, 'Apache MultiViews': { atLeast: 2.2 } };
    for (const name of Object.keys(loads)) report(name, rate(name), 'a second');
    for (const name of Object.keys(loads).slice(1))
      report(`Against ${name}`, ratio('Variorum', name), 'times', targets[name]);
    if (extension === 'rss')
      report('A poll answered 304, against the warm rate', ratio('poll', 'Variorum'), 'times', {
        atLeast: 1,
      });
  }
  await Promise.all([apache?.stop(), nginx?.stop()]);
}

async function measureAgainst(
  title: string,
  peerName: string,
  ours: Load,
  peer: Load,
  atLeast: number,
): Promise<void> {
  heading(title);
  const { rate, ratio } = await compare({ ours, peer });
  report('Variorum', rate('ours'), 'a second');
  report(peerName, rate('peer'), 'a second');
  report(`Against ${peerName}`, ratio('ours', 'peer'), 'times', { atLeast });
}

const start = (folder: string, env = {}) =>
  startInstance([folder, '--data', makeFolder()], { wrapper: ON_SERVER_CORE, env });

/** Two processes with the same settings differ by some per cent, so each format gets new ones, and a third to show that. */
export async function history(): Promise<void> {
  const site = generateSite(PAGES, SOURCE_BYTES);
  for (const [extension, accept] of Object.entries(TYPES)) {
    const servers = [await start(site), await start(site, { VARIORUM_HISTORY: 'true' }), await start(site)];
    await Promise.all(servers.map((server) => server.ready()));
    assert.equal(
      (await servers[1]!.json(`/pages/${generatedPath(1).replaceAll('/', '_')}/versions`)).total,
      1,
    );
    const [off, on, again] = servers.map((server) => loadOf(server, PAGE, { accept }));
    heading(`Speed: warm ${extension.toUpperCase()} with history`);
    const { ratio } = await compare({ off, on, again });
    report('Against a server without it', ratio('on', 'off'), 'times', { atLeast: 0.95 });
    report('Another server without it, against the first', ratio('again', 'off'), 'times');
    await Promise.all(servers.map((server) => server.stop()));
  }
}

/** A third each are plain rules, splats and regular expressions. None takes the addresses that are asked for. */
function writeRules(site: string): void {
  const numbers = Array.from({ length: RULES / 3 + 1 }, (_, index) => index);
  const lines = (write: (number: number) => string): string => numbers.map(write).join('\n');
  writeFiles(site, {
    _redirects: lines((n) => `/old/page-${n}.html /new/${n}\n/section-${n}/:year/* /new/:splat`),
    '.htaccess': `RewriteEngine on\n${lines((n) => `RewriteRule ^archive/${n}/(.+)\\.php$ /new/$1 [R=301,L]`)}`,
  });
}

export async function rules(): Promise<void> {
  const sites = [0, 1, 2].map(() => generateSite(PAGES, SOURCE_BYTES));
  for (const site of sites) writeFiles(site, { 'site.css': 'p { color: navy }\n'.repeat(300) });
  writeRules(sites[1]!);
  const kinds: [what: string, paths: string[], env?: object][] = [
    ['a warm page', [PAGE]],
    ['an asset', ['/site.css']],
    [
      'uncached pages',
      Array.from({ length: PAGES }, (_, index) => `/${generatedPath(index)}`),
      { VARIORUM_CACHE_SIZE: '0' },
    ],
  ];
  for (const [what, paths, env] of kinds) {
    const servers = [await start(sites[0]!, env), await start(sites[1]!, env), await start(sites[2]!, env)];
    await Promise.all(servers.map((server) => server.ready()));
    assert.equal(await servers[1]!.status('/archive/300/a.php'), 301);
    const requests = paths.map((path) => ({
      path,
      headers: { accept: TYPES.html, 'accept-encoding': 'gzip' },
    }));
    const [none, many, again] = servers.map(({ url }) => ({ url, requests }));
    heading(`Speed: ${what}, with 1,000 rules`);
    const { rate, ratio } = await compare({ none, many, again });
    report('Rate', rate('many'), 'a second');
    report('Against a server with none', ratio('many', 'none'), 'times', { atLeast: 0.95 });
    report('Another server with none, against the first', ratio('again', 'none'), 'times');
    await Promise.all(servers.map((server) => server.stop()));
  }
}

export async function speed(): Promise<void> {
  const site = generateSite(PAGES, SOURCE_BYTES);
  const server = await start(site);
  await server.ready();

  const random = seededRandom(1923);
  const mixed = Array.from({ length: PAGES * 4 }, (_, index) => ({
    path: `/${generatedPath((index * 7) % PAGES)}`,
    headers: pick(random, CLIENTS),
  }));
  const [files, replies] = [makeSharedFolder(), makeFolder()];
  const single = Object.values(TYPES).map((accept) => ({ path: PAGE, headers: { accept } }));
  for (const folder of [files, replies])
    await record(server, single, (index) => `page.${Object.keys(TYPES)[index]}`, folder);
  await record(server, mixed, String, replies);
  await recordHeaders(server, replies);
  const fastify = await startFastify(replies, site);

  await measureWarm(server, fastify, files);
  const bare = mixed.map(({ headers }, index) => ({ path: `/bare/${index}`, headers }));
  await measureAgainst(
    'Speed: 1,000 pages, mixed clients, compressed',
    'bare Fastify',
    { url: server.url, requests: mixed },
    { url: fastify.url, requests: bare },
    0.7,
  );
  await Promise.all([server.stop(), fastify.stop()]);
}

export async function uncached(): Promise<void> {
  const site = generateSite(PAGES, UNCACHED_SOURCE_BYTES);
  const fastify = await startFastify(makeFolder(), site);
  const server = await start(site, { VARIORUM_CACHE_SIZE: '0' });
  await server.ready();
  const everyPage = ({ url }: Client, prefix: string): Load => ({
    url,
    requests: Array.from({ length: PAGES }, (_, index) => ({
      path: `${prefix}/${generatedPath(index)}`,
      headers: { accept: TYPES.html },
    })),
  });
  await measureAgainst(
    'Speed: uncached pages of 9 kB',
    'read, parse and template',
    everyPage(server, ''),
    everyPage(fastify, '/naive'),
    0.6,
  );
  await Promise.all([server.stop(), fastify.stop()]);
}
