import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import ICAL from 'ical.js';
import type { RenderContext } from '../../src/formats/format.ts';
import type { CalendarEvent } from '../../src/formats/shapes.ts';
import { anyText, QUICK, renderText } from './render.ts';

async function readEvents(event: Partial<CalendarEvent>, context?: Partial<RenderContext>) {
  const events = [{ id: 'urn:page:talk', title: 'Talk', start: '2010-03-08', ...event }];
  const text = await renderText(
    'ics',
    { calendar: () => ({ title: event.title ?? 'Events', events }) },
    context,
  );
  for (const line of text.split('\r\n')) assert.ok(Buffer.byteLength(line) <= 75, line);
  return new ICAL.Component(ICAL.parse(text)).getAllSubcomponents('vevent');
}

async function readProperties(event: Partial<CalendarEvent>, names: string[]) {
  const [read] = await readEvents(event);
  return names.map((name) => read?.getFirstProperty(name)?.toJSON()[3]);
}

const PERIODS: [start: string, end: string | undefined, expected: (string | undefined)[]][] = [
  ['1923', undefined, ['1923-01-01', '1924-01-01']],
  ['1923-12', undefined, ['1923-12-01', '1924-01-01']],
  ['0800-12-25', undefined, ['0800-12-25', '0800-12-26']],
  ['2010-03-08', '2010-03-10', ['2010-03-08', '2010-03-11']],
  ['2010-03-08T19:00+01:00', '2010-03-08T20:00Z', ['2010-03-08T18:00:00Z', '2010-03-08T20:00:00Z']],
  ['2010-03-08T19:00', undefined, ['2010-03-08T19:00:00', undefined]],
];
for (const [start, end, expected] of PERIODS) {
  test(`an event from ${start} to ${end ?? 'no end'}`, async () => {
    assert.deepEqual(await readProperties({ start, end }, ['dtstart', 'dtend']), expected);
  });
}

test('the UID and the stamp come from the event, not from chance or the clock', async () => {
  assert.deepEqual(await readProperties({}, ['uid', 'dtstamp']), ['urn:page:talk', '2010-03-08T00:00:00Z']);
  assert.deepEqual(await readProperties({ updated: new Date('2012-01-01') }, ['dtstamp']), [
    '2012-01-01T00:00:00Z',
  ]);
});

test('text and addresses survive escaping and folding', async () => {
  const description = `One; two, three\\\n${'図書館😀'.repeat(30)}`;
  const url = 'https://library.example/a,b;c';
  const event = { description, url, location: 'Hall, east', categories: ['maps, old'] };
  const names = ['description', 'url', 'location', 'categories'];
  assert.deepEqual(await readProperties(event, names), [
    description,
    'https://library.example/a%2Cb%3Bc',
    'Hall, east',
    'maps, old',
  ]);
});

test('an event with no readable date is left out with a warning', async (t) => {
  const warn = t.mock.fn();
  assert.deepEqual(await readEvents({ start: 'spring' }, { warn }), []);
  assert.match(warn.mock.calls[0]?.arguments[0], /urn:page:talk.*spring/);
});

test('any text gives exactly one event', async () => {
  const staysOneEvent = fc.asyncProperty(anyText, async (part) => {
    const text = `${part}\r\nEND:VEVENT\r\nBEGIN:VEVENT`;
    const event = { id: text, title: text, description: text, location: part, url: text, categories: [text] };
    assert.equal((await readEvents(event)).length, 1);
  });
  await fc.assert(staysOneEvent, QUICK);
});

test('a calendar with no events still has a component, and its name is escaped', async () => {
  const text = await renderText('ics', { calendar: () => ({ title: 'Maps, old; new', events: [] }) });
  const components = new ICAL.Component(ICAL.parse(text)).getAllSubcomponents();
  assert.deepEqual(
    components.map(({ name }) => name),
    ['vtimezone'],
  );
  assert.ok(text.split('\r\n').includes('NAME:Maps\\, old\\; new'));
});
