import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get } from 'node:http';
import { test } from 'node:test';
import { Searcher } from '../../src/catalog/search/searcher.ts';
import { page } from '../support/files.ts';
import { serve } from '../support/server.ts';

for (const address of ['search.json?q=heron', 'search/suggest.json?q=heron']) {
  test(`/${address} is dropped, and no failure is logged, when its client hangs up while it waits`, async (t) => {
    const server = await serve({ 'heron.html': page('Heron') });
    t.after(() => server.close());
    const client = get(server.url + address).on('error', () => undefined);
    // The search is held back, as it would be behind others, until the server has seen its client leave.
    const outcome = new Promise((resolve) => {
      const held = t.mock.method(Searcher.prototype, 'run', async function (this: Searcher, ...call) {
        held.mock.restore();
        client.destroy();
        await once(call[2].signal, 'abort');
        const search = this.run(...call);
        resolve(search.catch((error) => error.statusCode));
        return search;
      });
    });
    assert.equal(await outcome, 499);
    assert.equal((await server.json(`/${address}`)).items.length, 1);
    assert.deepEqual(
      server.log.filter((line) => JSON.parse(line).level >= 40),
      [],
    );
  });
}
