import assert from 'node:assert/strict';
import { scryptSync } from 'node:crypto';
import { Accounts, type Role } from '../../src/staff/accounts/accounts.ts';
import type { AppOptions } from '../../src/app.ts';
import type { Database, StoreLocation } from '../../src/store/database/database.ts';
import { openRecords } from '../../src/store/open.ts';
import { AccountRecords } from '../../src/store/records/accounts.ts';
import { Client, type Reply } from './client.ts';
import { eventually } from './eventually.ts';
import type { Files } from './files.ts';
import { serve } from './server.ts';

export const PASSWORD = 'correct horse';
export const BOUNDARY = 'test-boundary-5f1c';
export const MULTIPART = { 'content-type': `multipart/form-data; boundary=${BOUNDARY}` };

/** A field, or a file when it has a `filename`. */
export interface Part {
  name?: string;
  filename?: string;
  content: string | Uint8Array;
}

export function partHead({ name = 'file', filename }: Omit<Part, 'content'>): string {
  const named = filename === undefined ? '' : `; filename="${filename}"`;
  return `--${BOUNDARY}\r\nContent-Disposition: form-data; name="${name}"${named}\r\n\r\n`;
}

export function multipart(parts: Part[]): Buffer {
  const pieces = parts.flatMap((part) => [partHead(part), part.content, '\r\n']);
  return Buffer.concat([...pieces, `--${BOUNDARY}--\r\n`].map((piece) => Buffer.from(piece)));
}

export const toParts = (files: Files): Part[] =>
  Object.entries(files).map(([filename, content]) => ({ filename, content }));

/** A reply, with its JSON if it has any. */
function parsed(reply: Reply) {
  return {
    ...reply,
    body: /json/.test(reply.headers['content-type'] ?? '') ? JSON.parse(reply.text) : undefined,
  };
}

/** A client that keeps its cookie, and sends its credentials with every request. */
export class User extends Client {
  readonly headers: Record<string, string>;

  constructor(url: string, headers: Record<string, string> = {}) {
    super(url);
    this.headers = { ...headers };
  }

  override async send(
    method: string,
    address: string,
    headers: Record<string, string> = {},
    body?: string | Uint8Array,
  ) {
    const length = body === undefined ? {} : { 'content-length': String(Buffer.byteLength(body)) };
    const reply = await super.send(method, address, { ...this.headers, ...length, ...headers }, body);
    for (const line of reply.headers['set-cookie'] ?? []) this.#keepCookie(line.replace(/;.*/, ''));
    return reply;
  }

  #keepCookie(cookie: string): void {
    const start = cookie.replace(/=.*/, '=');
    const others = this.headers.cookie?.split('; ').filter((kept) => !kept.startsWith(start)) ?? [];
    this.headers.cookie = [...others, cookie].join('; ');
  }

  /** The same credentials, at another instance. */
  at({ url }: Client): User {
    return new User(url, this.headers);
  }

  async call(method: string, address: string, body?: unknown, headers: Record<string, string> = {}) {
    const type = body === undefined ? {} : { 'content-type': 'application/json' };
    return parsed(
      await this.send(
        method,
        address,
        { accept: 'application/json', ...type, ...headers },
        JSON.stringify(body),
      ),
    );
  }

  /** As a browser posts a form. */
  submit(address: string, fields: Record<string, string>): Promise<Reply> {
    const headers = { accept: 'text/html', 'content-type': 'application/x-www-form-urlencoded' };
    return this.send('POST', address, headers, new URLSearchParams(fields).toString());
  }

  async post(parts: Part[], query = '', headers: Record<string, string> = {}) {
    return parsed(
      await this.send('POST', `/admin/files${query}`, { ...MULTIPART, ...headers }, multipart(parts)),
    );
  }

  /** With a bearer token. */
  upload(files: Files, query = '?target=files') {
    return this.post(toParts(files), query);
  }

  async replace(id: number, parts: Part[], headers: Record<string, string> = {}, query = '') {
    const address = `/admin/files/${id}/replace${query}`;
    return parsed(
      await this.send(
        'POST',
        address,
        { accept: 'application/json', ...MULTIPART, ...headers },
        multipart(parts),
      ),
    );
  }

  /** Changes a page, based on the version that it has now. */
  async edit(id: string, fields: object, query = '') {
    const { version } = await this.json(`/admin/pages/${id}.json${query}`);
    return this.call('PUT', `/admin/pages/${id}.json${query}`, { ...fields, version });
  }

  /** Waits until no job is queued or running, and gives them all. */
  settledJobs() {
    return eventually(async () => {
      const { items } = await this.json('/admin/jobs?limit=1000');
      assert.deepEqual(
        items.filter((job) => ['queued', 'running'].includes(job.state)),
        [],
      );
      return items;
    });
  }
}

export async function logIn({ url }: Client, username: string, password = PASSWORD): Promise<User> {
  const user = new User(url);
  const { status, body } = await user.call('POST', '/users/login', { username, password });
  assert.equal(status, 200);
  user.headers['x-csrf-token'] = body.csrfToken;
  return user;
}

/** The hash of PASSWORD at scrypt's least cost. At the product's own, each account and login takes a fifth of a second. */
const QUICK_HASH = `scrypt$2$1$1$salt$${scryptSync(PASSWORD, 'salt', 32, { N: 2, r: 1, p: 1 }).toString('base64url')}`;

async function addTo(records: Database, name: string, role: Role) {
  const accounts = new Accounts(records);
  const { id } = await accounts.add(name, role, undefined);
  await new AccountRecords(records).setPasswordHash(id, QUICK_HASH);
  return { authorization: `Bearer ${await accounts.addToken(name)}` };
}

/** Opens the records for as long as `work` takes. */
export async function withRecords<Result>(
  location: StoreLocation,
  work: (records: Database) => Promise<Result>,
) {
  const records = await openRecords(location);
  return work(records).finally(() => records.close());
}

/** Makes an account, and gives the header of a bearer token for it. */
export function addAccount(location: StoreLocation, name: string, role: Role) {
  return withRecords(location, (records) => addTo(records, name, role));
}

/** A server with the accounts "admin" and "uploader", and a client with a bearer token for each. */
export async function serveStaffed(site: Files | string, options: Partial<AppOptions> = {}) {
  const server = await serve(site, options);
  const { store } = server.app.settings;
  const as = async (name: string, role: Role) => new User(server.url, await addAccount(store, name, role));
  return withRecords(store, async (records) => ({
    server,
    as,
    admin: new User(server.url, await addTo(records, 'admin', 'admin')),
    uploader: new User(server.url, await addTo(records, 'uploader', 'uploader')),
  }));
}
