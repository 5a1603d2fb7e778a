import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { toChanges } from '../../src/staff/editing/changes.ts';
import { applyChanges, readEditable } from '../../src/staff/editing/html/splice.ts';
import { issueUploadToken, readUploadToken } from '../../src/staff/uploads/tokens.ts';
import { safeName } from '../../src/staff/writing/names.ts';
import { page } from '../support/files.ts';

const SEEDED = { seed: 5, numRuns: 400 };
const awkward = (...pieces: string[]) =>
  fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 4 })), {
      maxLength: 12,
    })
    .map((parts) => parts.join(''));

test('any name becomes one short name that is no dot file, and stays so', () => {
  fc.assert(
    fc.property(
      awkward('..', '.', '/', '\\', ' ', 'con', '.txt', '\0', '\u202e', 'é'.repeat(90)),
      (given) => {
        const name = safeName(given);
        assert.doesNotMatch(name, /^[. ]|[. ]$|[/\\:\p{Cc}\u202e]|^con(?:\.|$)/u);
        assert.ok(Buffer.byteLength(name) <= 200);
        assert.equal(safeName(name), name);
      },
    ),
    SEEDED,
  );
});

const SOURCES = [
  page('Old', '<p><%BASEURL%> &amp; [%URLOPTS%]</p>', {
    author: 'One',
    'dc.creator': 'Two',
    'og:description': 'Three',
  }),
  '<p>A fragment</p>',
  '<!-- note -->\n<!DOCTYPE html><html><body>No head</body></html>',
  '<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"><head><meta name="author"/></head><body><p/></body></html>',
  '<head><meta name=author content=A><meta name=author content=B><title></title></head><body>x</body>',
  '',
];

test('any text set as metadata is read back as it was, and the content stays', () => {
  const value = awkward('"', "'", '<', '>', '&amp;', '</title>', '$&', '<%BASEURL%>', ' content="x"', '-->');
  fc.assert(
    fc.property(
      fc.constantFrom(...SOURCES),
      fc.record({ title: value, author: value, description: value }, { requiredKeys: [] }),
      (source, fields) => {
        const draft = toChanges(fields);
        const expected = Object.fromEntries(
          Object.entries(draft).map(([name, text]) => [name, text || null]),
        );
        const edited = readEditable(applyChanges(source, draft, undefined), undefined);
        assert.deepEqual(edited, { ...readEditable(source, undefined), ...expected });
      },
    ),
    SEEDED,
  );
});

test('an upload token names its grant only under its own key, and only for twelve hours', () => {
  const grant = { target: 'pages', folder: 'help/é' };
  const token = issueUploadToken(grant, 'key', 0);
  const hours = (count: number) => count * 3_600_000;
  assert.deepEqual(readUploadToken(token, 'key', hours(11.9)), grant);
  assert.equal(readUploadToken(token, 'key', hours(12)), undefined);
  assert.equal(readUploadToken(token, 'other', 0), undefined);
  const widened = `${issueUploadToken({ ...grant, folder: '' }, 'guess', 0).split('.')[0]}.${token.split('.')[1]}`;
  assert.equal(readUploadToken(widened, 'key', 0), undefined);
});
