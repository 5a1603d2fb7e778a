import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';

type Message = string | Record<string, string>;

function listFiles(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
}

function readMessages(language: string): [key: string, message: Message][] {
  return listFiles('views/messages')
    .filter((path) => basename(path) === `${language}.json`)
    .flatMap((path) => Object.entries<Message>(JSON.parse(readFileSync(path, 'utf8'))));
}

const textOf = (message: Message): string => (typeof message === 'string' ? message : (message.other ?? ''));
const gapsOf = (message: Message): string => [...new Set(textOf(message).match(/\{\w+\}/g))].sort().join();
const english = readMessages('en');
const englishKeys = english.map(([key]) => key);
const isForScripts = (key: string): boolean => /^problems\..*\.detail$/.test(key);
const forScreens = english.filter(([key]) => !isForScripts(key));

test('the errors that the code names are those that have words', () => {
  const named = listFiles('src')
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => readFileSync(path, 'utf8').match(/(?<=')problems\.[\w.]+(?=')/g) ?? []);
  const isGeneral = (key: string): boolean => /^problems\.\d(?:\d\d|xx)$/.test(key);
  const worded = forScreens
    .map(([key]) => key)
    .filter((key) => key.startsWith('problems.') && !isGeneral(key));
  assert.deepEqual(new Set(named.filter((key) => !isGeneral(key))), new Set(worded));
});

test('no two topics give words to one key', () => {
  const repeated = englishKeys.filter((key, index) => englishKeys.indexOf(key) !== index);
  assert.deepEqual(repeated, []);
});

for (const language of ['es', 'fr']) {
  test(`every message is in ${language} too, with the same gaps`, () => {
    const describe = ([key, message]: [string, Message]): string => `${key} ${gapsOf(message)}`;
    assert.deepEqual(new Set(readMessages(language).map(describe)), new Set(forScreens.map(describe)));
  });
}

test('no screen uses the words of programmers', () => {
  const technical = ['en', 'es', 'fr']
    .flatMap(readMessages)
    .filter(([key]) => !isForScripts(key))
    .filter(([, message]) => /If-Match|CSRF|JSON|dateOrder/.test(textOf(message)));
  assert.deepEqual(technical, []);
});
