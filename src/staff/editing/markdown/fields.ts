import { isRecord } from '../../../formats/is-record.ts';
import { writeChanged } from '../../../html/changes.ts';
import { splitKeywords } from '../../../site/pages/keywords.ts';
import { splitFrontMatter, type FrontMatter } from '../../../site/sources/markdown/front-matter.ts';
import { KEYS, readKeywords, SINGLE_KEYWORD, toTexts } from '../../../site/sources/markdown/head.ts';
import type { MetadataField } from '../changes.ts';
import { EMPTY_FRONT_MATTER } from './parts.ts';
import { setYamlKey, type KeyValue } from './yaml-keys.ts';

type KeyValues = FrontMatter['values'];
type KeyEdit = [key: string, value: KeyValue];

/** Hugo keeps what it does not use itself, such as the author, under this key. */
const PARAMS = 'params';

function readValues(text: string): KeyValues {
  const values = splitFrontMatter(text).frontMatter?.values ?? {};
  const params = values[PARAMS];
  return isRecord(params) ? { ...params, ...values } : values;
}

const findKey = (values: KeyValues, name: MetadataField): string | undefined =>
  KEYS[name].find((key) => toTexts(values[key]).length > 0);
const listKeywords = (values: KeyValues, key: string): string[] =>
  readKeywords(values, key).flatMap((word) => word.trim() || []);

/** What the front matter says of a field. A title in a heading is a part of the body. */
export function readField(text: string, name: MetadataField): string {
  const values = readValues(text);
  if (name === 'keywords')
    return [...new Set(KEYS.keywords.flatMap((key) => listKeywords(values, key)))].join(', ');
  return toTexts(values[findKey(values, name) ?? '']).join('; ');
}

/** Commas part the keywords, but not one that the page already has, such as "Nelson, Horatio". */
function splitTyped(typed: string, known: string[]): string[] {
  const words = splitKeywords(typed);
  for (const whole of known.filter((word) => word.includes(', '))) {
    const { length } = whole.split(', ');
    const start = words.findIndex((_word, index) => words.slice(index, index + length).join(', ') === whole);
    if (start >= 0) words.splice(start, length, whole);
  }
  return [...new Set(words)];
}

/** Keywords that were one string stay one, as long as it would be read as the same words. */
function toKeywordValue(old: KeyValues[string] | undefined, key: string, words: string[]): KeyValue {
  if (words.length === 0) return undefined;
  if (typeof old !== 'string') return words;
  const separators = /[,;]/.test(old) ? [/[,;] ?/.exec(old)?.[0] ?? ', '] : [' ', ', '];
  const isReadBack = (text: string): boolean =>
    listKeywords({ [key]: text }, key).join('\n') === words.join('\n');
  return separators.map((separator) => words.join(separator)).find(isReadBack) ?? words;
}

/** A page's keywords come from several keys. Each keyword stays under its own, and new ones go under the first. */
function planKeywords(values: KeyValues, typed: string): KeyEdit[] {
  const known = KEYS.keywords.flatMap((key) => listKeywords(values, key));
  const wanted = splitTyped(typed, known);
  const present = KEYS.keywords.filter((key) => key in values && !SINGLE_KEYWORD.test(key));
  const first = present.find((key) => key !== 'categories') ?? 'tags';
  return KEYS.keywords.flatMap((key): KeyEdit[] => {
    const old = listKeywords(values, key);
    const isNew = (word: string): boolean => key === first && !known.includes(word);
    const words =
      key === first
        ? wanted.filter((word) => old.includes(word) || isNew(word))
        : old.filter((word) => wanted.includes(word));
    return words.join('\n') === old.join('\n') ? [] : [[key, toKeywordValue(values[key], key, words)]];
  });
}

function planField(values: KeyValues, name: MetadataField, value: string): KeyEdit[] {
  if (name === 'keywords') return planKeywords(values, value);
  // Without its own key, a field would take its value from the next that stands in for it.
  if (value === '')
    return KEYS[name].filter((key) => toTexts(values[key]).length > 0).map((key) => [key, undefined]);
  const key = findKey(values, name) ?? (name === 'author' && 'authors' in values ? 'authors' : name);
  const isList = name === 'author' && (Array.isArray(values[key]) || (key === 'authors' && !values[key]));
  return [[key, isList ? value.split(';').flatMap((author) => author.trim() || []) : value]];
}

/** Undefined unless the front matter is sound YAML, before and after. It is added if there is none. */
export function setKeyIfSound(source: string, key: string, value: KeyValue): string | undefined {
  const text = splitFrontMatter(source).frontMatter ? source : EMPTY_FRONT_MATTER + source;
  const { frontMatter, body } = splitFrontMatter(text);
  if (frontMatter?.syntax !== 'yaml' || frontMatter.fault) return undefined;
  const [start, end] = frontMatter.innerRange;
  const setWithin = (yaml: string, parent?: string): string => setYamlKey(yaml, key, value, parent);
  const isParam = !(key in frontMatter.values) && key in readValues(text);
  const own = setWithin(text.slice(start, end), isParam ? PARAMS : undefined);
  const edited = writeChanged(text, [
    { start, end, text: value === undefined ? setWithin(own, PARAMS) : own },
  ]);
  const after = splitFrontMatter(edited);
  const isSet = toTexts(readValues(edited)[key]).join('\n') === toTexts(value).join('\n');
  return isSet && !after.frontMatter?.fault && after.body === body ? edited : undefined;
}

/** Undefined if that cannot be done without harm, as when another key refers to the one that would go. */
export function setFieldIfSound(text: string, name: MetadataField, value: string): string | undefined {
  return planField(readValues(text), name, value).reduce<string | undefined>(
    (edited, [key, keyValue]) => (edited === undefined ? undefined : setKeyIfSound(edited, key, keyValue)),
    text,
  );
}
