import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { DomUtils, parseDocument } from 'htmlparser2';
import { serve } from './server.ts';

interface Control {
  tag: string;
  content: string;
  [attribute: string]: string;
}

/** Every element that these calls write, as a parser reads it. */
async function controls(
  t: TestContext,
  calls: string[],
  values: object,
  errors?: object,
): Promise<Control[]> {
  const template = `<% const form = view.form(it.values, it.errors) %>${calls.map((call) => `<%~ form.${call} %>`).join('')}`;
  const { get } = await serve(t, {
    files: { 'events/list.eta': template },
    declare: (app) => app.resource('events', { list: () => ({ values, errors }) }),
  });
  const { status, text } = await get('/events');
  assert.equal(status, 200);
  const elements = DomUtils.findAll(() => true, parseDocument(text).children);
  return elements.map((element) => ({
    ...element.attribs,
    tag: element.name,
    content: DomUtils.textContent(element),
  }));
}

const valuesWith = (flag: string, all: Control[]): unknown[] =>
  all.filter((one) => flag in one).map((one) => one.value);

test('a control binds to a nested field, or to the flat key of a posted form', async (t) => {
  const values = {
    venue: { city: 'Ely' },
    speakers: [{ name: 'Ada' }],
    'a.b': 'flat',
    seats: 0,
    tags: ['x', 'y'],
    on: new Date(0),
  };
  const names = [
    'venue.city',
    'speakers[0].name',
    'a.b',
    'seats',
    'tags',
    'venue.absent.deep',
    'constructor',
  ];
  const all = await controls(
    t,
    [...names.map((name) => `text('${name}')`), `text('on', { type: 'date' })`],
    values,
  );
  assert.deepEqual(valuesWith('value', all), ['Ely', 'Ada', 'flat', '0', 'x, y', '', '', '1970-01-01']);
  assert.deepEqual([all[1]?.name, all[1]?.id], ['speakers[0].name', 'field-speakers-0-name']);
});

test('a password is never refilled', async (t) => {
  const calls = [
    `password('secret')`,
    `password('secret', { value: 'x' })`,
    `text('secret', { type: 'password' })`,
  ];
  const all = await controls(t, calls, { secret: 'hunter2' });
  assert.deepEqual(
    all.map(({ type, value }) => [type, value]),
    calls.map(() => ['password', undefined]),
  );
});

test('choices are marked from one value or several', async (t) => {
  const values = { one: 2, many: ['a', 'c'], yes: true, posted: 'true', no: false };
  const selects = [`select('one', [1, 2])`, `select('many', { a: 'A', b: 'B', c: 'C' }, { multiple: true })`];
  assert.deepEqual(valuesWith('selected', await controls(t, selects, values)), ['2', 'a', 'c']);
  const groups = await controls(
    t,
    [`radios('one', [{ value: 1 }, { value: 2 }])`, `checkboxes('many', ['a', 'b', 'c'])`],
    values,
  );
  assert.deepEqual(valuesWith('checked', groups), ['2', 'a', 'c']);
  assert.equal(new Set(groups.flatMap(({ id }) => id ?? [])).size, 5);
  const boxes = await controls(
    t,
    ['yes', 'posted', 'no'].map((name) => `checkbox('${name}')`),
    values,
  );
  assert.deepEqual(
    boxes.map((box) => 'checked' in box),
    [true, true, false],
  );
  assert.deepEqual(valuesWith('value', await controls(t, [`hidden('many')`], values)), ['a', 'c']);
});

test('errors are tied to their control, and the summary links to it', async (t) => {
  const calls = [
    `label('title', 'Title')`,
    `text('title', { 'aria-describedby': 'hint' })`,
    `errors('title')`,
    `text('city')`,
    `errors('city')`,
    'summary()',
  ];
  const [label, title, errors, city, summary, ...inSummary] = await controls(
    t,
    calls,
    {},
    { title: ['Too short.'], '': 'Stale.' },
  );
  assert.equal(label?.for, title?.id);
  assert.deepEqual([title?.['aria-invalid'], title?.['aria-describedby']], ['true', `hint ${errors?.id}`]);
  assert.equal(errors?.content, 'Too short.');
  assert.equal(city?.['aria-invalid'], undefined);
  assert.deepEqual(
    [summary?.role, summary?.content],
    ['alert', 'Please correct the following.Too short.Stale.'],
  );
  assert.deepEqual(
    inSummary.flatMap(({ href }) => href ?? []),
    [`#${title?.id}`],
  );
});

test('values, labels, choices, attributes and errors are escaped', async (t) => {
  const x = `"'></textarea></select><script>&amp;`;
  const calls = [
    'text("x", { title: it.values.x })',
    'hidden("x")',
    'textarea("x")',
    'label("x", it.values.x)',
    'select("x", [it.values.x])',
    'radios("x", [it.values.x])',
    'errors("x")',
    'summary()',
  ];
  const all = await controls(t, calls, { x }, { x });
  assert.ok(all.every(({ tag }) => tag !== 'script'));
  assert.deepEqual(valuesWith('value', all), [x, x, x, x]);
  assert.deepEqual([all[0]?.title, all[2]?.content, all[3]?.content], [x, `\n${x}`, x]);
});
