import assert from 'node:assert/strict';
import {
  Client,
  StreamableHTTPClientTransport,
  type ClientOptions,
  type Transport,
} from '@modelcontextprotocol/client';

export const NEWEST_REVISION: ClientOptions = { versionNegotiation: { mode: { pin: '2026-07-28' } } };
export const MCP_HEADERS = {
  'content-type': 'application/json',
  accept: 'application/json, text/event-stream',
};

type ToolArguments = Record<string, unknown>;

/** The protocol's own client. */
export class Agent {
  readonly client: Client;

  constructor(client: Client) {
    this.client = client;
  }

  /** The text of a call that must succeed. */
  call(name: string, given: ToolArguments = {}): Promise<string> {
    return this.#call(name, given, false);
  }

  /** The text of a call that must give a tool's error. */
  refusal(name: string, given: ToolArguments = {}): Promise<string> {
    return this.#call(name, given, true);
  }

  read(url: string, section?: string): Promise<string> {
    return this.call('read', { url, section });
  }

  /** Every part, for as long as each says how to get the next. */
  async parts(name: string, given: ToolArguments): Promise<string[]> {
    const parts = [await this.call(name, given)];
    for (let next; (next = /`part`: (\d+)\.\]\n$/.exec(parts.at(-1)!));)
      parts.push(await this.call(name, { ...given, part: Number(next[1]) }));
    return parts;
  }

  close(): Promise<void> {
    return this.client.close();
  }

  async #call(name: string, given: ToolArguments, wantsError: boolean): Promise<string> {
    const { content, isError } = await this.client.callTool({ name, arguments: given });
    const { text } = content[0] as { text: string };
    assert.equal(isError, wantsError, `${name} ${JSON.stringify(given)}: ${text.slice(0, 300)}`);
    return text;
  }
}

export async function connectAgent(transport: Transport, options?: ClientOptions): Promise<Agent> {
  const client = new Client({ name: 'test', version: '1' }, options);
  await client.connect(transport);
  return new Agent(client);
}

export function agentAt(
  url: string,
  { headers, ...options }: ClientOptions & { headers?: Record<string, string> } = {},
): Promise<Agent> {
  return connectAgent(new StreamableHTTPClientTransport(new URL(url), { requestInit: { headers } }), options);
}

/** What a search gives to hand to `read`. */
export function listResults(text: string): { url: string; section?: string }[] {
  return [...text.matchAll(/^url: (.*)(?:\nsection: (.*))?/gm)].map(([, url, section]) => ({
    url: url!,
    ...(section && { section: JSON.parse(section) }),
  }));
}

/** A part without what is put around it: the front matter, the outline and the way to the next. */
export function textOfPart(part: string): string {
  return part
    .replace(/^---\n.*?\n---\n\n(?:Outline\..*?\n---\n\n)?/s, '')
    .replace(/\n\[Part \d+ of \d+\. [^\n]*\]\n$/, '');
}
