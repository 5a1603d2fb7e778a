// Turns front matter into the head of an HTML document, from which a page's metadata is then read.
import { escapeUTF8 } from 'entities';
import { isRecord } from '../../../formats/is-record.ts';
import { collapseSpace } from '../../../html/space.ts';
import { toLanguage } from '../../language-tags.ts';
import type { FrontMatter, FrontMatterValue } from './front-matter.ts';

type FrontMatterValues = FrontMatter['values'];

/** A meta tag, and the key of the front matter that it came from. */
interface HeadTag {
  name: string;
  content: string;
  key: string;
}

/** What the page says outside its front matter. */
export interface HeadFallbacks {
  title: string | undefined;
  date: string | undefined;
}

/** The keys of each field. The first that has a value counts, but all of those for keywords do. */
export const KEYS = {
  title: ['title'],
  date: ['date', 'publishdate', 'pubdate'],
  author: ['authors', 'author'],
  description: ['description', 'summary', 'excerpt'],
  keywords: ['tags', 'categories', 'keywords', 'tag', 'category'],
  language: ['lang', 'language'],
};
export const SINGLE_KEYWORD = /^(?:tag|category)$/;
/** As meta tags, these would give orders to a browser or to the skin. Generators mean other things by them. */
const ORDERS = 'refresh referrer viewport content-type sitemap menu code webskin'.split(' ');
const NOT_META = new Set([...Object.values(KEYS).flat(), ...ORDERS, 'draft']);
const META_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.:-]{0,63}$/u;
const YAML_TIME =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:t| +)(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?) *(?:(z|utc|gmt)|([+-])(\d\d?):?(\d\d)?)?$/i;

/** A per cent sign is escaped too, so that a value cannot become a directive. */
const escape = (text: string): string => escapeUTF8(text).replaceAll('%', '&#37;');

function toText(value: FrontMatterValue | undefined): string {
  return typeof value === 'string' ? collapseSpace(value.replace(/\p{Cc}/gu, ' ')) : '';
}

export function toTexts(value: FrontMatterValue | undefined): string[] {
  const readOne = (item: FrontMatterValue | undefined): string =>
    toText(isRecord(item) ? (item.name ?? item.Name) : item);
  return (Array.isArray(value) ? value.map(readOne) : [readOne(value)]).filter(Boolean);
}

/** Jekyll parts the words of a string at spaces, where people often write commas. */
export function readKeywords(values: FrontMatterValues, key: string): string[] {
  const value = values[key];
  if (typeof value !== 'string' || SINGLE_KEYWORD.test(key)) return toTexts(value);
  return toText(value).split(/[,;，、]/.test(value) ? /[,;，、]/ : ' ');
}

/** YAML lets a time leave out zeros, as in `2001-12-4 9:59:43 -5`. What ISO 8601 would take is left as it is. */
function withZeros(written: string): string {
  const [, year, month = '', day = '', hour = '', rest, utc, sign, hours = '00', minutes = '00'] =
    YAML_TIME.exec(written) ?? [];
  const isShort = [month, day, hour, hours].some(({ length }) => length === 1);
  if (!year || (!isShort && (utc?.length ?? 0) <= 1)) return written;
  const pad = (digits: string): string => digits.padStart(2, '0');
  const zone = sign ? `${sign}${pad(hours)}:${minutes}` : utc ? 'Z' : '';
  return `${year}-${pad(month)}-${pad(day)}T${pad(hour)}${rest}${zone}`;
}

function listTags(values: FrontMatterValues, fallbackDate: string | undefined): HeadTag[] {
  const find = (name: 'date' | 'author' | 'description'): HeadTag[] => {
    const key = KEYS[name].find((candidate) => toTexts(values[candidate]).length > 0) ?? '';
    return key ? toTexts(values[key]).map((content) => ({ name, content, key })) : [];
  };
  const [date = { name: 'date', content: fallbackDate ?? '', key: '' }] = find('date');
  // With a semicolon after each, a keyword may have a comma in it.
  const keywords = KEYS.keywords
    .flatMap((key) => readKeywords(values, key))
    .map((word) => word && `${word};`);
  const others = Object.keys(values).filter((key) => META_NAME.test(key) && !NOT_META.has(key));
  return [
    { ...date, content: withZeros(date.content) },
    ...find('author'),
    ...find('description').slice(0, 1),
    { name: 'keywords', content: keywords.join(''), key: '' },
    ...others.map((key) => ({ name: key, content: toText(values[key]), key })),
  ].filter(({ content }) => content !== '');
}

/** All that comes before the body. `markKey` gives what is to stand before the tag that a key has made. */
export function writeHead(
  given: FrontMatterValues,
  fallbacks: HeadFallbacks,
  markKey: (key: string) => string,
): string {
  // Hugo keeps what it does not use itself, such as the author, under `params`.
  const values = isRecord(given.params) ? { ...given.params, ...given } : given;
  const title = toText(values.title) || fallbacks.title;
  const language = KEYS.language.map((key) => toLanguage(toText(values[key]))).find(Boolean);
  const tags = listTags(values, fallbacks.date).map(
    ({ name, content, key }) => `${markKey(key)}<meta name="${name}" content="${escape(content)}">\n`,
  );
  return [
    `<!doctype html>\n<html${language ? ` lang="${escape(language)}"` : ''}>\n<head>\n`,
    title ? `<title>${escape(title)}</title>\n` : '',
    ...tags,
    '</head>\n',
  ].join('');
}
