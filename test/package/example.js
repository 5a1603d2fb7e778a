// The example is taken from the manual, so that the manual cannot go stale.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ICAL from 'ical.js';
import Parser from 'rss-parser';
import { whileRunning } from './running.js';

const NAMED_BLOCK = /^```\w+\n((?:\/\/|<!--) ([\w/]+\.\w+)(?: -->)?\n.*?)^```/gms;
const TITLES = ['Map reading', 'Bookbinding'];

/** Writes each code block of the manual that opens with a file name. */
export function writeExample(folder) {
  const manual = readFileSync(new URL('../../docs/plugin.md', import.meta.url), 'utf8');
  for (const [, text, name] of manual.matchAll(NAMED_BLOCK)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** Runs the example with these arguments to Node, and reads its events in four formats. */
export function checkExample(folder, parameters) {
  const options = { cwd: folder, env: { ...process.env, PORT: '0' } };
  return whileRunning(process.execPath, parameters, options, async (origin) => {
    const read = async (accept) => (await fetch(`${origin}/events`, { headers: { accept } })).text();
    assert.match(await read('text/html'), /<p>Map reading, March 8, 2027<\/p>/);
    const { events } = JSON.parse(await read('application/json'));
    const { items } = await new Parser().parseString(await read('application/rss+xml'));
    const calendar = new ICAL.Component(ICAL.parse(await read('text/calendar')));
    const dates = calendar
      .getAllSubcomponents('vevent')
      .map((event) => ({ title: event.getFirstPropertyValue('summary') }));
    for (const list of [events, items, dates])
      assert.deepEqual(
        list.map(({ title }) => title),
        TITLES,
      );
  });
}
