import { toName } from './citing/names.ts';
import type { Format } from './format.ts';
import { readIsoDay } from './iso-date.ts';
import { fromShape } from './shape-format.ts';
import type { Citation, Citations } from './shapes.ts';
import { byteStream } from './table-rows.ts';

function toDate(date: string): object {
  const day = readIsoDay(date);
  return day ? { 'date-parts': [day.split('-').map(Number)] } : { literal: date };
}

function writeItem(citation: Citation): string {
  const { url, type = 'webpage', title, authors = [], date, volume, issue, publisher, language } = citation;
  const item = {
    id: url,
    type,
    title,
    author: authors.length > 0 ? authors.map(toName) : null,
    issued: date && toDate(date),
    'container-title': citation.container,
    publisher,
    volume,
    issue,
    page: citation.pages,
    DOI: citation.doi,
    ISBN: citation.isbn,
    ISSN: citation.issn,
    abstract: citation.description,
    keyword: citation.keywords?.join('; '),
    language,
    URL: url,
  };
  return JSON.stringify(Object.fromEntries(Object.entries(item).filter(([, value]) => value)));
}

async function* writeCsl(citations: Citations): AsyncGenerator<string> {
  let separator = '';
  yield '[';
  for await (const citation of citations) {
    yield `${separator}\n${writeItem(citation)}`;
    separator = ',';
  }
  yield '\n]\n';
}

export const csl: Format = {
  extension: 'csl',
  mediaType: 'application/vnd.citationstyles.csl+json',
  label: 'CSL JSON',
  ...fromShape('citations', (citations) => byteStream(writeCsl(citations))),
};
