import assert from 'node:assert/strict';
import { test } from 'node:test';
import Fastify from 'fastify';
import * as library from '../../src/negotiation/index.ts';
import * as alone from '../../src/negotiation/package.ts';
import { makeFolder, serve } from './server.ts';

const { fromShape, offer } = library;
const books = [{ id: 1 }];
const table = () => ({ title: 'Books', columns: [], sections: [] });
const listBooks = () => offer(books, { table });
const heavy = {
  extension: 'avro',
  mediaType: 'application/avro',
  needs: ['eta', 'no-such-package'],
  render: () => 'Bytes',
};

async function declare(plugin, negotiate, handler, options = {}): Promise<string> {
  let outcome = 'accepted';
  const app = Fastify({
    logger: {
      level: 'warn',
      stream: { write: (line) => void (outcome = `warned: ${JSON.parse(line).msg}`) },
    },
  });
  await app.register(plugin, { ...options, watchViews: false });
  try {
    app.get('/books', { negotiate }, handler);
    return outcome;
  } catch (error) {
    return `refused: ${error.message}`;
  }
}

test('a format that a route can never give is refused, with what to add', async () => {
  const links = { extension: 'uris', mediaType: 'text/uri-list', ...fromShape('feed', () => '') };
  const advice = {
    csv: /^refused: "formats" at GET \/books names "csv".* Add "table: true" to "negotiate", or the template books\/list.csv.eta/,
    pdf: /^refused: .*"table: true" or a "document" function/,
    rss: /^refused: .*a "feed" function/,
    uris: /^refused: .*a "feed" function/,
    html: /^refused: .*Add the template books\/list.eta/,
    avro: /^refused: .*npm install no-such-package$/,
  };
  for (const { negotiation } of [library, alone]) {
    for (const [extension, expected] of Object.entries(advice)) {
      const options = { formats: [links, heavy] };
      assert.match(
        await declare(negotiation, { formats: ['json', extension] }, async (_request) => books, options),
        expected,
      );
    }
  }
});

test('a format that something may give is accepted', async (t) => {
  const formats = ['json', 'csv'];
  const views = makeFolder(t, { 'books/list.csv.eta': '' });
  const byModel = {
    extension: 'csv',
    mediaType: 'text/csv',
    accepts: ({ model }) => model.rows.length > 0,
    render: () => '',
  };
  const cases = {
    table: [{ formats, table: true }, () => books],
    template: [{ formats }, () => books, { views }],
    resolver: [{ formats }, () => books, { resolvers: [() => undefined] }],
    'a format that goes by the model': [{ formats }, () => books, { formats: [byModel] }],
    offer: [{ formats }, () => offer(books, { table })],
    'a declared offer': [{ formats, offers: ['table'] }, () => listBooks()],
    generator: [
      { formats },
      async function* () {
        yield* books;
      },
    ],
    list: [{ formats: ['ndjson'] }, () => books],
  };
  for (const [name, parts] of Object.entries(cases))
    assert.equal(await declare(alone.negotiation, ...parts), 'accepted', name);
});

test('a handler that may get its offer from elsewhere keeps working where it did in 0.2.0', async (t) => {
  const negotiate = { formats: ['json', 'csv'] };
  for (const handler of [() => listBooks(), listBooks.bind(null)]) {
    assert.match(await declare(library.negotiation, negotiate, handler), /^warned: .*offers: \['table'\]/);
    assert.match(await declare(library.negotiation, negotiate, handler, { preserveJson: true }), /^refused/);
    assert.match(await declare(alone.negotiation, negotiate, handler), /^refused/);
  }
  const { get } = await serve(t, { declare: (app) => app.get('/books', { negotiate }, () => listBooks()) });
  assert.equal((await get('/books.csv')).type, 'text/csv');
});

test('a format whose packages are missing is left to templates', async (t) => {
  const { get } = await serve(t, {
    formats: [heavy],
    files: { 'maps/list.avro.eta': 'By hand' },
    declare: (app) => {
      app
        .resource('books', { list: () => books })
        .resource('maps', { list: () => books }, { formats: ['avro'] });
      assert.throws(
        () => app.resource('atlases', { list: () => books }, { formats: ['avro'] }),
        /npm install no-such-package/,
      );
    },
  });
  assert.deepEqual([(await get('/books.avro')).status, (await get('/maps.avro')).text], [404, 'By hand']);
});

test('the package has the exports of variorum/negotiation', () => {
  assert.deepEqual(Object.keys(alone).toSorted(), Object.keys(library).toSorted());
});
