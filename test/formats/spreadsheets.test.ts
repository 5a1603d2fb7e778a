import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import type { Cell, Table, TableSection } from '../../src/formats/shapes.ts';
import { findAll, readXml, textsOf } from './read-xml.ts';
import { anyText, QUICK, render, renderText } from './render.ts';

function tableOf(...sections: TableSection[]): { table: () => Table } {
  const columns: Table['columns'] = [
    { label: 'Title', width: 40 },
    { label: 'Date', type: 'date' },
    { label: 'Size', type: 'number' },
  ];
  return { table: () => ({ title: 'Pages', sectionLabel: 'Aggregation', columns, sections }) };
}

const firstSheet = (workbook: Buffer) => readXml(strFromU8(unzipSync(workbook)['xl/worksheets/sheet1.xml']!));

test('CSV has a byte order mark and CRLF, and keeps formulas as text but numbers as numbers', async () => {
  const rows: Cell[][] = [['=1+1', '1923', -5], ['Żółć, "two"\nlines']];
  const text = await renderText('csv', tableOf({ rows }));
  assert.ok(text.startsWith('\uFEFFTitle,Date,Size\r\n'));
  assert.deepEqual(parse(text, { bom: true, from: 2 }), [
    ["'=1+1", '1923', '-5'],
    ['Żółć, "two"\nlines', '', ''],
  ]);
});

test('CSV puts section titles in a column of their own', async () => {
  const source = tableOf({ title: 'Maps', rows: [['a']] }, { title: 'Letters', rows: [['b']] });
  assert.deepEqual(parse(await render('csv', source), { bom: true }), [
    ['Aggregation', 'Title', 'Date', 'Size'],
    ['Maps', 'a', '', ''],
    ['Letters', 'b', '', ''],
  ]);
});

test('XLSX types the dates that Excel can hold, and keeps the rest as text', async () => {
  const dates = [
    '2010-03-08',
    '2026-01-05T10:30:00+01:00',
    '1923',
    '1923-04',
    '1851-07-01',
    '1900-02-28',
    '2010-02-30',
  ];
  const workbook = await render('xlsx', tableOf({ rows: dates.map((date) => ['=1+1', date, 2.5]) }));
  const [sheet] = await readWorkbook(workbook);
  const expected = [new Date('2010-03-08'), new Date('2026-01-05T09:30Z'), ...dates.slice(2)];
  assert.deepEqual(sheet?.data, [['Title', 'Date', 'Size'], ...expected.map((date) => ['=1+1', date, 2.5])]);
  assert.equal(findAll(firstSheet(workbook), 'col')[0]?.attributes.width, '40');
});

test('XLSX gives each section a sheet, with a name that Excel allows', async () => {
  const titles = ['Maps: 1/2', 'maps 1 2', 'History', "'?'", 'x'.repeat(40), 'x'.repeat(41)];
  const sheets = await readWorkbook(
    await render('xlsx', tableOf(...titles.map((title) => ({ title, rows: [] })))),
  );
  assert.deepEqual(
    sheets.map(({ sheet }) => sheet),
    ['Maps 1 2', 'maps 1 2 (2)', 'History (2)', 'Sheet', 'x'.repeat(31), `${'x'.repeat(27)} (2)`],
  );
});

test('XLSX with no sections still has its header', async () => {
  const [sheet] = await readWorkbook(await render('xlsx', tableOf()));
  assert.deepEqual(sheet, { sheet: 'Pages', data: [['Title', 'Date', 'Size']] });
});

test('XLSX says when a cell is too long for Excel', async (t) => {
  const warn = t.mock.fn();
  const workbook = await render('xlsx', tableOf({ rows: [['x'.repeat(40_000)]] }), { warn });
  assert.equal(textsOf(firstSheet(workbook), 't').at(-1), `${'x'.repeat(32_766)}…`);
  assert.equal(warn.mock.callCount(), 1);
});

test('XLSX does not depend on the clock', async (t) => {
  const before = await render('xlsx', tableOf({ rows: [['a']] }));
  t.mock.timers.enable({ apis: ['Date'], now: new Date('2040-05-05') });
  assert.deepEqual(await render('xlsx', tableOf({ rows: [['a']] })), before);
});

test('any text gives one CSV record and a well-formed workbook', async () => {
  const survives = fc.asyncProperty(anyText, async (text) => {
    const source = tableOf({ title: text, rows: [[`a${text}`, text, 1]] });
    const records = parse(await render('csv', source), { bom: true });
    assert.deepEqual([records.length, records[1]?.[1]], [2, `a${text}`.toWellFormed()]);
    for (const part of Object.values(unzipSync(await render('xlsx', source)))) readXml(strFromU8(part));
  });
  await fc.assert(survives, QUICK);
});
