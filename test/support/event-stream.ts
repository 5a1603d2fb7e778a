import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { eventually, waitFor } from './eventually.ts';
import type { User } from './staff.ts';

export interface ServerEvent {
  id: number;
  type: string;
  data: Record<string, unknown>;
}

/** Opens /admin/events, and collects what comes. */
export async function listen(user: User, headers: Record<string, string> = {}) {
  const sent = get(`${user.url}admin/events`, {
    headers: { accept: 'text/event-stream', ...user.headers, ...headers },
    agent: false,
  });
  const [response] = (await waitFor('the event stream to open', once(sent, 'response'))) as [IncomingMessage];
  assert.equal(response.statusCode, 200);
  const events: ServerEvent[] = [];
  let rest = '';
  response.setEncoding('utf8').on('data', (text: string) => {
    const blocks = (rest + text).split('\n\n');
    rest = blocks.pop()!;
    for (const block of blocks) {
      const [, id, type, data] = /^id: (\d+)\nevent: (\w+)\ndata: (.*)$/s.exec(block) ?? [];
      if (type) events.push({ id: Number(id), type, data: JSON.parse(data!) });
    }
  });
  /** Waits for an event of this type whose data has these values. */
  const next = (type: string, values: object = {}) =>
    eventually(() => {
      const found = events.find(
        (event) =>
          event.type === type && Object.entries(values).every(([name, value]) => event.data[name] === value),
      );
      assert.ok(found, `no ${type} event with ${JSON.stringify(values)}`);
      return found;
    });
  const closed = new Promise((resolve) => response.on('error', () => undefined).on('close', resolve));
  const ended = () => waitFor('the event stream to end', closed);
  return { response, events, next, ended, close: () => sent.destroy() };
}
