import { toName } from './citing/names.ts';
import type { Format } from './format.ts';
import { readIsoDay } from './iso-date.ts';
import { fromShape } from './shape-format.ts';
import type { Citation, Citations, Name } from './shapes.ts';
import { byteStream, cellLine } from './table-rows.ts';

const ENTRY_TYPES: Partial<Record<string, [type: string, container?: string, publisher?: string]>> = {
  'article-journal': ['article', 'journal'],
  'paper-conference': ['inproceedings', 'booktitle'],
  chapter: ['incollection', 'booktitle'],
  book: ['book', 'series'],
  thesis: ['phdthesis', 'series', 'school'],
  report: ['techreport', 'series', 'institution'],
  manuscript: ['unpublished'],
};
const COMMANDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '`': '\\textasciigrave{}',
};
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

function hasBalancedBraces(text: string): boolean {
  let depth = 0;
  for (const [brace] of text.matchAll(/[{}]/g)) if ((depth += brace === '{' ? 1 : -1) < 0) return false;
  return depth === 0;
}

/** BibTeX counts even an escaped brace, so one without its partner is given an invisible one. */
function escapeTex(written: string): string {
  const text = cellLine(written);
  const braces = hasBalancedBraces(text) ? {} : { '{': '\\{\\vphantom{\\}}', '}': '\\vphantom{\\{}\\}' };
  const commands: Record<string, string | undefined> = { ...COMMANDS, ...braces };
  return text.replace(/[\\~^`{}&%$#_]/g, (sign) => commands[sign] ?? `\\${sign}`).replace(/-(?=-)/g, '-{}');
}

function writeName(name: Name): string {
  if ('literal' in name) return `{${escapeTex(name.literal)}}`;
  const parts = [name.family, name.suffix, name.given].flatMap((part) => (part ? escapeTex(part) : []));
  return parts.map((part) => (/,|\band\b/i.test(part) ? `{${part}}` : part)).join(', ');
}

/** Such as `smith2015tides`. */
function makeKey({ authors = [], date, title }: Citation, taken: Map<string, number>): string {
  const name = authors[0] === undefined ? undefined : toName(authors[0]);
  const findWord = (text: string): string =>
    /[a-z]{3,}/i.exec(text.normalize('NFKD').replace(/\p{M}/gu, ''))?.[0] ?? '';
  const who = name ? findWord('literal' in name ? name.literal : name.family) : '';
  const key = (who + (/\d{4}/.exec(date ?? '')?.[0] ?? '') + findWord(title)).toLowerCase() || 'work';
  const count = (taken.get(key) ?? 0) + 1;
  taken.set(key, count);
  return count === 1 ? key : `${key}-${count}`;
}

function writeEntry(citation: Citation, key: string): string {
  const entry = ENTRY_TYPES[citation.type ?? ''];
  const [type = 'misc', container = 'howpublished', publisher = 'publisher'] = entry ?? [];
  const iso = readIsoDay(citation.date);
  const text = (value: string | null | undefined): string | undefined =>
    value ? `{${escapeTex(value)}}` : undefined;
  const address = (value: string | null | undefined): string | undefined =>
    value ? `{${value.replace(/[{}\\\s]/g, encodeURIComponent)}}` : undefined;
  const fields = {
    // The second pair of braces keeps its capitals.
    title: `{${text(citation.title) ?? ''}}`,
    author: citation.authors?.length
      ? `{${citation.authors.map(toName).map(writeName).join(' and ')}}`
      : undefined,
    year: text(iso?.slice(0, 4) ?? citation.date),
    month: MONTHS[Number(iso?.slice(5, 7)) - 1],
    date: text(iso),
    [container]: text(citation.container),
    [publisher]: text(citation.publisher),
    volume: text(citation.volume),
    number: text(citation.issue),
    pages: text(citation.pages)?.replace(/(?<=\d)[-–](?=\d)/, '--'),
    doi: address(citation.doi),
    isbn: text(citation.isbn),
    issn: text(citation.issn),
    abstract: text(citation.description),
    keywords: text(citation.keywords?.join('; ')),
    url: address(citation.url),
  };
  const lines = Object.entries(fields).flatMap(([name, value]) => (value ? `  ${name} = ${value},\n` : []));
  return `@${type}{${key},\n${lines.join('')}}\n\n`;
}

async function* writeBibtex(citations: Citations): AsyncGenerator<string> {
  const keys = new Map<string, number>();
  for await (const citation of citations) yield writeEntry(citation, makeKey(citation, keys));
}

export const bib: Format = {
  extension: 'bib',
  mediaType: 'application/x-bibtex',
  label: 'BibTeX',
  ...fromShape('citations', (citations) => byteStream(writeBibtex(citations))),
};
