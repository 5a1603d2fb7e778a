import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { strToU8, zipSync } from 'fflate';
import { page } from '../support/files.ts';
import { multipart, MULTIPART, serveStaffed } from '../support/staff.ts';

const { server, admin } = await serveStaffed({ 'index.html': page('Home') });
after(() => server.close());
const NAMES = 'a b c d e f g h i j k l 0004 1987.120'.split(' ');
await admin.upload(Object.fromEntries(NAMES.map((name) => [`${name}.txt`, name])));

const sample = (name: string) => readFileSync(new URL(`../support/sheets/${name}.xlsx`, import.meta.url));

async function preview(content: string | Uint8Array, more: object = {}) {
  const sheet = Buffer.from(content).toString('base64');
  return (await admin.call('POST', '/admin/files/sheet', { sheet, ...more })).body;
}

/** What would be saved, by file and field. */
async function readValues(content: string | Uint8Array, more: object = {}) {
  const { changes } = await preview(content, more);
  return Object.fromEntries(
    changes.map(({ name, fields }) => [
      name.replace('.txt', ''),
      Object.fromEntries(fields.map(({ field, after: value }) => [field, value])),
    ]),
  );
}

/** A workbook whose one row describes a.txt with this cell, in this number format. */
function workbook(heading: string, cell: string, format: string, { properties = '', more = '' } = {}) {
  const text = (value: string) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const related = (type: string, target: string) =>
    `<Relationship Id="${type}" Type="http://schemas.openxmlformats.org/${type}" Target="${target}"/>`;
  const rows = `<row>${text('File')}${text(heading)}</row><row>${text('a')}${cell}</row>`;
  const parts = {
    '_rels/.rels': related('officeDocument', 'xl/workbook.xml'),
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheet name="One" r:id="worksheet"/></workbook>`,
    'xl/_rels/workbook.xml.rels': related('worksheet', 'one.xml') + related('styles', 'styles.xml'),
    'xl/styles.xml': `<numFmts><numFmt numFmtId="164" formatCode='${format}'/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs>`,
    'xl/one.xml': `<worksheet><sheetData>${rows}${more}`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

test('a date is as precise as its cell shows it', async () => {
  const values = await readValues(sample('d1900'));
  assert.deepEqual(
    Object.values(values).map(({ date }) => date),
    [
      '1923-05-01',
      '1900-01-15',
      '1950-06-01T14:30:00',
      '1905-04-06',
      '1950-06',
      '1950',
      '1950-06-03',
      '1950-06-03',
      '1950-06-03',
      '1950-06-03',
      '2015-06-07T10:00:01',
      '2015-06-07T08:20:00',
    ],
  );
});

test('a number keeps the digits that its cell shows, and an error in a cell is not saved', async () => {
  const values = await readValues(sample('nums'));
  assert.deepEqual([values['0004'].title, values['1987.120'].title], ['007', '1987.10']);
  const { detail } = await preview(workbook('Title', '<c t="e"><v>#N/A</v></c>', '0')).then(
    ({ errors }) => errors[0],
  );
  assert.match(detail, /"Title" has no value, only #N\/A/);
});

const CELLS: [heading: string, value: string, format: string, expected: string, properties?: string][] = [
  ['Title', '0.34722222222222221', 'hh:mm', '08:20'],
  ['Title', '18415', 'mmm-yy', 'Jun-50'],
  ['Title', '9780306406157', 'General', '9780306406157'],
  ['Title', '0.30000000000000004', 'General', '0.3'],
  ['Title', '0.25', '0%', '25%'],
  ['Date', '18415', '"c. "yyyy', 'c. 1950'],
  ['Date', '1923', '0', '1923'],
  ['Date', '16953', 'dd/mm/yyyy', '1950-06-01', 'date1904="1"'],
];
for (const [heading, value, format, expected, properties] of CELLS) {
  test(`${value} as ${format} under ${heading} is ${expected}`, async () => {
    const values = await readValues(
      workbook(heading, `<c s="1"><v>${value}</v></c>`, format, { properties }),
    );
    assert.deepEqual(values, { a: { [heading.toLowerCase()]: expected } });
  });
}

test('a chart sheet is passed over, and a stray cell at the far corner costs nothing', async () => {
  assert.deepEqual(await readValues(sample('chart')), { a: { title: '1' } });
  const more = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';
  assert.deepEqual(await readValues(workbook('Title', '<c><v>7</v></c>', '0', { more })), {
    a: { title: '7' },
  });
});

test('what is no whole workbook is refused', async () => {
  for (const content of [sample('scans').subarray(0, 3000), Buffer.from('d0cf11e0a1b11ae1', 'hex')])
    assert.equal((await preview(content)).status, 415);
});

test('the preview tells how each date was read', async () => {
  const { changes } = await preview('File,Date\na,1911-12\nb,1950-06\nc,1939-45\nd,n.d.\ne,12 March 1899');
  assert.deepEqual(
    changes.map(({ dateReading }) => Object.values(dateReading)),
    [
      ['1911-12', '1911-12', '1911-12', '1911-1912'],
      ['1950-06', '1950-06', '1950-06', null],
      ['1939-45', null, '1939', null],
      ['n.d.', null, null, null],
      ['12 March 1899', '1899-03-12', '1899-03-12', null],
    ],
  );
  const [{ dateReading }] = (await preview(workbook('Date', '<c s="1"><v>18415</v></c>', 'mmm-yy'))).changes;
  assert.deepEqual([dateReading.written, dateReading.date], ['Jun-50', '1950-06']);
});

test('a date that has lost its format is not taken for a year', async () => {
  const { changes, errors } = await preview('File,Date\na,8509\nb,44927\nc,1923\nd,19230418');
  assert.deepEqual(
    changes.map(({ dateReading }) => dateReading.date),
    ['1923', '1923-04-18'],
  );
  assert.deepEqual(
    errors.map(({ detail }) => /number for a day/.test(detail)),
    [true, true],
  );
});

test('a sheet from DSpace is read', async () => {
  const sheet =
    'id,collection,filename,dc.title,dc.title[en_US],dc.contributor.author,dc.date.accessioned,dc.date.issued,dc.subject[en],dc.description,dc.description.abstract\n' +
    '1,123/4,a.txt,,Quay,"Twain, Mark::n79021164::600||Doe, Jane",2020-01-01,1923,"Moscow, Idaho",Torn.,A view.\n' +
    '2,123/4,b.txt,Pier,,,,,"Harbours, tidal||Birds",,One.||Two.\n';
  assert.deepEqual(await readValues(sheet), {
    a: {
      title: 'Quay',
      author: 'Twain, Mark; Doe, Jane',
      date: '1923',
      description: 'Torn.\n\nA view.',
      keywords: 'Moscow, Idaho;',
    },
    b: { title: 'Pier', description: 'One.\n\nTwo.', keywords: 'Harbours, tidal; Birds' },
  });
});

test('a sheet from CollectionBuilder is read', async () => {
  const sheet =
    'objectid,title,subject,object_location,image_thumb,image_alt_text\n' +
    'demo_1,Quay,"Moscow, Idaho",/objects/a.txt,/objects/thumbs/a_th.jpg,A quay\n' +
    'demo_2,Pier,piers; boats,https://library.example/objects/b.txt,,\n';
  assert.deepEqual(await readValues(sheet), {
    a: { title: 'Quay', keywords: 'Moscow, Idaho;', alt: 'A quay' },
    b: { title: 'Pier', keywords: 'piers; boats' },
  });
});

test('staff say what other columns hold, or leave a known one out', async () => {
  const sheet = 'Box 4\nRef,Caption,Date,Shelf\na,Quay,1923,B4\n';
  const refused = await preview(sheet);
  assert.deepEqual(
    [refused.status, refused.columns.map(({ heading }) => heading)],
    [422, ['Ref', 'Caption', 'Date', 'Shelf']],
  );
  assert.deepEqual(await readValues(sheet, { columns: { A: 'file', B: 'title', C: '' } }), {
    a: { title: 'Quay' },
  });
  for (const columns of [{ Z: 'title' }, { B: 'owner' }, 'B'])
    assert.equal((await preview(sheet, { columns })).status, 400);

  const parts = [
    { name: 'columns.A', content: 'file' },
    { filename: 'sheet.csv', content: sheet },
    { name: 'columns.D', content: 'description' },
  ];
  const reply = await admin.send('POST', '/admin/files/sheet.json', MULTIPART, multipart(parts));
  const { changes, ignoredColumns } = JSON.parse(reply.text);
  assert.deepEqual(
    [changes[0].fields.map((field) => field.after), ignoredColumns],
    [['1923', 'B4'], ['Caption']],
  );
});
