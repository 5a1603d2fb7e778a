import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { serve } from '../support/server.ts';

const STOCK = 'A site about the quay';
const textOf = (name: string): string =>
  `This page tells all that anybody knows of the ${name} by the river.`;

function page(name: string, title: string, description = STOCK, opening = `<h2>On ${name}</h2>`): string {
  return `<title>${title}</title><meta name="description" content="${description}">${opening}<p>${textOf(name)}</p>`;
}

/** A folder of pages of which the first few have the same title and description. */
function folder(path: string, alike: number, size: number): Record<string, string> {
  const toPage = (name: string, place: number) =>
    place < alike ? page(name, 'Notes', 'Some notes') : page(name, `Of ${name}`, `About ${name}`);
  const names = 'ash beech cedar elm fir hazel ivy oak'.split(' ').slice(0, size);
  return Object.fromEntries(names.map((name, place) => [`${path}/${name}.html`, toPage(name, place)]));
}

const server = await serve({
  'index.html': page('quay', 'Quay'),
  'eels.html': page('eels', 'Eels | Quay'),
  'tides.html': page('tides', 'Tides | Quay', 'When the water is high'),
  'nets.html': page('nets', 'Nets | Quay'),
  'ferry.html': page('ferry', 'Quay'),
  'mill.html': page('mill', 'Quay', STOCK, '') + '<h2>Later</h2>',
});
after(() => server.close());

async function readNames(id: string, from = server) {
  const { shortTitle, summary } = await from.json(`/pages/${id}`);
  return [shortTitle, summary];
}

test("a page with only its site's title and description goes by its heading and its first words", async () => {
  assert.deepEqual(await readNames('ferry'), ['On ferry', textOf('ferry')]);
  const { title, description } = await server.json('/ferry');
  assert.deepEqual([title, description], ['Quay', STOCK]);
  assert.match(await server.text('/llms.txt'), /\[On ferry\]\(\S+\)$/m);
});

test('the home page keeps them, and so does a page whose own they are', async () => {
  assert.deepEqual(await readNames('index'), ['Quay', STOCK]);
  assert.deepEqual(await readNames('tides'), ['Tides', 'When the water is high']);
});

test('a heading after the first words does not name the page', async () => {
  assert.equal((await readNames('mill'))[0], 'Quay');
});

test("a title or a description is the site's when three pages have it, and half of them", async (t) => {
  for (const [alike, size, isStock] of [
    [2, 3, false],
    [3, 6, true],
    [3, 8, false],
  ] as const) {
    const site = await serve(folder('notes', alike, size));
    t.after(() => site.close());
    const expected = isStock ? ['On ash', textOf('ash')] : ['Notes', 'Some notes'];
    assert.deepEqual(await readNames('notes_ash', site), expected, `${alike} of ${size}`);
  }
});

test('a heading that the neighbours have too gives way to the next', async (t) => {
  const toPage = (name: string) => [
    `${name}.html`,
    page(name, 'Quay', STOCK, `<main><h1>Guide</h1><h2>On ${name}</h2>`),
  ];
  const site = await serve(Object.fromEntries(['ash', 'elm', 'oak'].map(toPage)));
  t.after(() => site.close());
  assert.equal((await readNames('elm', site))[0], 'On elm');
});
