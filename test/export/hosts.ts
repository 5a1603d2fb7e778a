import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join } from 'node:path';
import { runChecks } from 'afdocs';
import { nginxCommand, startServer } from '../support/web-servers.ts';

const TYPES = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.md': 'text/markdown; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.xml': 'application/xml',
};

/** The least that a static host does: a file at its name, and a folder's index.html. */
export async function serveFiles(root: string) {
  const server = createServer(({ url }, response) => {
    const path = decodeURIComponent(new URL(url!, 'http://host').pathname);
    const file = join(root, path.replace(/\/$/, '/index.html'));
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return response.writeHead(301, { location: `${path}/` }).end();
    if (!stats) return response.writeHead(404).end('Not found');
    const headers = { 'last-modified': stats.mtime.toUTCString(), 'cache-control': 'max-age=600' };
    const type = TYPES[extname(file)] ?? 'application/octet-stream';
    response.writeHead(200, { ...headers, 'content-type': type }).end(readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => (server.closeAllConnections(), server.close());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, close };
}

/** Runs the manual's own block, for an export in a folder called `docs`. */
export function startDocumentedNginx(out: string, port: number) {
  const block = /```nginx\n(.*?)```/s.exec(readFileSync('docs/export.md', 'utf8'))![1]!;
  const http = block.replace('listen 80', `listen 127.0.0.1:${port}`).replace('/srv/www', dirname(out));
  return startServer(() => nginxCommand(http), port);
}

/** What afdocs says of a site. It follows links to other hosts, so it is let through to this one only. */
export async function checkForAgents(baseUrl: string) {
  const usual = globalThis.fetch;
  const { origin } = new URL(baseUrl);
  globalThis.fetch = (input, options) =>
    new URL(input instanceof Request ? input.url : input).origin === origin
      ? usual(input, options)
      : Promise.reject(new Error('Only the site under test is asked.'));
  try {
    return (await runChecks(baseUrl, { requestDelay: 0, samplingStrategy: 'deterministic' })).results;
  } finally {
    globalThis.fetch = usual;
  }
}
