import assert from 'node:assert/strict';
import { test } from 'node:test';
import iconv from 'iconv-lite';
import { loadSettings } from '../../src/server/settings/settings.ts';
import { makeFolder } from '../support/files.ts';
import { siteOf } from '../support/open-site.ts';

const withFile = (content: string | Uint8Array) => makeFolder({ 'variorum.json': content });

test('flags beat variables, which beat the file', () => {
  const folder = withFile('{ "name": "File", "language": "fr", "port": 1, "poll": true }');
  const { name, language, port, poll, host } = loadSettings(
    folder,
    { port: '3' },
    { VARIORUM_PORT: '2', VARIORUM_LANGUAGE: 'de', VARIORUM_POLL: 'no' },
  );
  assert.deepEqual(
    { name, language, port, poll, host },
    { name: 'File', language: 'de', port: 3, poll: false, host: '127.0.0.1' },
  );
});

test('the file is the same in another encoding or letter case', () => {
  const clean = '{\n"name": "Bibliothèque – €",\n"dateOrder": "dmy", "language": "fr-CA"\n}';
  const variants = [
    `\uFEFF${clean}`,
    iconv.encode(clean.replaceAll('\n', '\r\n'), 'utf16-le', { addBOM: true }),
    iconv.encode(clean, 'windows-1252'),
    clean.replace(/dateOrder|dmy|fr-CA/g, (word) => word.toUpperCase()),
  ];
  for (const variant of [clean, ...variants]) {
    const { name, dateOrder, language } = loadSettings(withFile(variant), {});
    assert.deepEqual([name, dateOrder, language], ['Bibliothèque – €', 'dmy', 'fr-CA']);
  }
});

test('a wrong or unknown setting is named, with what was expected', () => {
  const mistakes = {
    '{ "nmae": "x" }': /"nmae" in .* is not a setting\. The settings are name, /,
    '{ "dateOrder": "first" }': /"dateOrder" in .* must be one of dmy, mdy, not "first"/,
    '{ "mediaTypes": { "ris": "text" } }': /"mediaTypes" .* must be media types by extension/,
    '{ "views": "views" }': /"views" cannot be set in .*, since templates are code/,
    '{\n"name": "x"\n"port": 1 }': /variorum\.json:3 is not JSON/,
    '{ "defaultSkin": "blue" }': /"defaultSkin" must be one of default, none, not "blue"/,
    '{ "defaultAggregation": "maps" }': /"defaultAggregation" must be/,
  };
  for (const [file, message] of Object.entries(mistakes))
    assert.throws(() => siteOf({ 'variorum.json': file }), message);
  assert.throws(
    () => loadSettings(makeFolder(), {}, { VARIORUM_PROT: '1' }),
    /VARIORUM_PROT is not a setting/,
  );
  assert.throws(
    () => loadSettings(makeFolder(), { database: 'mysql://me:secret@db/x' }),
    (error: Error) => /postgres:/.test(error.message) && !/secret/.test(error.message),
  );
});
