import assert from 'node:assert/strict';
import { request, type IncomingHttpHeaders } from 'node:http';
import { eventually, PATIENCE_MS, waitedFor } from './eventually.ts';

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
  text: string;
}

/** Talks to one server. Unlike fetch, it sends a path and a Host just as they are given. */
export class Client {
  /** Ends in a slash. */
  readonly url: string;

  constructor(url: string) {
    this.url = url;
  }

  /** `address` is a path, or a URL that the server wrote. */
  send(
    method: string,
    address: string,
    headers: Record<string, string> = {},
    body?: string | Uint8Array,
  ): Promise<Reply> {
    const path = address.replace(/^https?:\/\/[^/]*/, '');
    return new Promise((resolve, reject) => {
      const sent = request(this.url, { method, path, headers }, (response) => {
        // Gathered by hand, as `stream/consumers` takes longer than a server does to answer from its cache.
        const chunks: Buffer[] = [];
        response.on('data', (chunk) => chunks.push(chunk));
        response.on('error', reject);
        response.on('end', () => {
          const bytes = Buffer.concat(chunks);
          resolve({ status: response.statusCode!, headers: response.headers, bytes, text: bytes.toString() });
        });
      });
      sent.setTimeout(PATIENCE_MS, () =>
        sent.destroy(new Error(`${waitedFor(`a reply to ${method} ${path}`)}.`)),
      );
      sent.on('error', reject).end(body);
    });
  }

  get(address: string, headers: Record<string, string> = {}): Promise<Reply> {
    return this.send('GET', address, headers);
  }

  async status(address: string, headers: Record<string, string> = {}): Promise<number> {
    return (await this.get(address, headers)).status;
  }

  /** The body of a reply that must be 200. */
  async text(address: string, headers: Record<string, string> = {}): Promise<string> {
    const { status, text } = await this.get(address, headers);
    assert.equal(status, 200, `${address} gave ${status}: ${text.slice(0, 300)}`);
    return text;
  }

  async json(address: string, headers: Record<string, string> = {}) {
    return JSON.parse(await this.text(address, { accept: 'application/json', ...headers }));
  }

  /** The ids of a list's items. */
  async ids(address: string): Promise<string[]> {
    return (await this.json(address)).items.map((item) => item.id);
  }

  /** Waits for the first scan. That of a large site may take any time, as long as it gets further. */
  async ready(namespace?: string): Promise<void> {
    let status = { ready: false, pages: 0 };
    while (!status.ready) {
      status = await eventually(async () => {
        const next = await this.json(namespace ? `/${namespace}/status` : '/status');
        const hasAdvanced = next.ready === true || next.pages > status.pages;
        assert.ok(hasAdvanced, `The first scan stands still: ${JSON.stringify(next)}`);
        return next;
      });
    }
  }
}
