import type { TestContext } from 'node:test';
import type { AppOptions } from '../../src/app.ts';
import type { Client } from './client.ts';
import { page, type Files } from './files.ts';
import { serve } from './server.ts';

export const BROWSER = { accept: 'text/html,application/xhtml+xml,*/*;q=0.8' };
export const AS_JSON = { accept: 'application/json' };

/** A page for each path, with that path for its title. */
export const pagesAt = (...paths: string[]): Files =>
  Object.fromEntries(paths.map((path) => [path, page(path)]));

export const stub = (target: string): string =>
  `<!doctype html><title>Moved</title><meta http-equiv="refresh" content="0; url=${target}">`;

/** A page in a design of its own. */
export const designed = (title: string, body = '', head = '', language = 'en'): string =>
  `<!doctype html><html lang="${language}"><head><title>${title}</title><link rel="stylesheet" href="/site.css">${head}</head><body>${body}</body></html>`;

export async function serveFor(
  context: TestContext,
  site: Files | string,
  options: Partial<AppOptions> = {},
) {
  const server = await serve(site, options);
  context.after(() => server.close());
  return server;
}

/** The status, and for a redirect where it leads, without the server's own origin. */
export async function outcome(client: Client, address: string, headers = {}): Promise<string> {
  const { status, headers: answered } = await client.get(address, headers);
  return answered.location ? `${status} ${answered.location.replace(client.url, '/')}` : String(status);
}

/** The outcome of each key of `expected`, so that one comparison shows all that differ. */
export async function outcomes(
  client: Client,
  expected: object,
  headers = {},
): Promise<Record<string, string>> {
  const found: Record<string, string> = {};
  for (const address of Object.keys(expected)) found[address] = await outcome(client, address, headers);
  return found;
}
