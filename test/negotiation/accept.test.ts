import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { builtInFormats } from '../../src/formats/index.ts';
import { CLIENTS } from './clients.ts';
import { serve } from './server.ts';

const RULES: typeof CLIENTS = [
  ['a list with a wildcard is not a browser', 'application/json, */*', ['json']],
  ['q=0 refuses a type beside a wildcard', 'text/html;q=0, */*', ['json']],
  ['a charset does not block a match', 'application/json; charset=utf-8', ['json']],
  ['an OData parameter does not block a match', 'application/json;odata.metadata=minimal', ['json']],
  ['a profile blocks a match', 'application/ld+json;profile="https://example.org/a,b"', []],
  ['q decides before order', 'text/html;q=0.7, text/markdown;q=1.0', ['md']],
  ['the client’s order decides a tie', 'application/xml, application/json', ['xml']],
  ['the most specific range counts', 'text/*;q=0.9, text/html;q=0.1', ['md']],
  ['an empty header takes anything', '', ['html']],
  ['a malformed header takes anything', ';;, nonsense', ['html']],
  ['a malformed member is skipped', 'text/html;q=high, application/json;q=0.2', ['json']],
  ['letter case does not matter', 'Application/JSON', ['json']],
  ['text/xml asks for XML', 'text/xml', ['xml']],
  ['XHTML asks for HTML', 'application/xhtml+xml', ['html']],
  ['a feed beats generic XML at the same q', 'application/xml, application/rss+xml', ['rss']],
  ['a feed does not beat XML at a lower q', 'application/xml, application/rss+xml;q=0.9', ['xml']],
  ['an image is reached by extension only', 'image/png', []],
];

for (const [title, rows] of Object.entries({ 'real clients': CLIENTS, 'the rules of Accept': RULES })) {
  test(title, async (t) => {
    const { get } = await serve(t);
    for (const [name, accept, extensions] of rows) {
      await t.test(name, async () => {
        const { status, type } = await get('/events/7', accept === undefined ? {} : { accept });
        const chosen = builtInFormats.find((format) => format.mediaType === type)?.extension ?? '';
        assert.equal(status, extensions.length > 0 ? 200 : 406);
        if (status === 200)
          assert.ok(extensions.includes(chosen), `${chosen} is one of ${extensions.join()}`);
      });
    }
  });
}

test('only what the resource can render is offered', async (t) => {
  const { get } = await serve(t);
  assert.equal((await get('/events', { accept: 'application/rss+xml, text/html;q=0.1' })).type, 'text/html');
});

test('406 lists the formats, at addresses that work', async (t) => {
  const { get, origin } = await serve(t);
  for (const refused of [
    await get('/events', { accept: 'text/csv' }),
    await get('/events?format=zzz', { accept: 'application/json' }),
  ]) {
    assert.deepEqual([refused.status, refused.type], [406, 'application/problem+json']);
    assert.match(refused.headers.vary ?? '', /^Accept\b(?!-)/);
    const formats: { mediaType: string; url: string }[] = JSON.parse(refused.text).formats;
    assert.equal(formats.length, 3);
    for (const { mediaType, url } of formats)
      assert.equal((await get(url.slice(origin.length))).type, mediaType);
  }
});

test('any Accept gives 200 or 406', async (t) => {
  const { get } = await serve(t);
  const parts = [
    ...builtInFormats.map((format) => format.mediaType),
    '*/*',
    'text/*',
    ';q=',
    '0',
    '.5',
    '1e9',
  ];
  const unit = fc.oneof(
    fc.constantFrom(...parts),
    fc.constantFrom(...Array.from(', ;="\\*/é')),
    fc.string({ maxLength: 3 }),
  );
  const isAnswered = fc.asyncProperty(fc.array(unit, { maxLength: 12 }), async (units) => {
    assert.match(String((await get('/events/7', { accept: units.join('') })).status), /^(?:200|406)$/);
  });
  await fc.assert(isAnswered, { seed: 1923, numRuns: 300 });
});
