import { invertName, toName } from './citing/names.ts';
import type { Format } from './format.ts';
import { readIsoDay } from './iso-date.ts';
import { fromShape } from './shape-format.ts';
import type { Citation, Citations, Name } from './shapes.ts';
import { byteStream, cellLine } from './table-rows.ts';

const TYPES: Record<NonNullable<Citation['type']>, string> = {
  webpage: 'ELEC',
  'article-journal': 'JOUR',
  'paper-conference': 'CPAPER',
  chapter: 'CHAP',
  book: 'BOOK',
  thesis: 'THES',
  report: 'RPRT',
  manuscript: 'MANSCPT',
  graphic: 'ART',
  map: 'MAP',
  dataset: 'DATA',
  document: 'GEN',
};

/** A comma at the end tells readers not to take a body's name apart. */
function writeName(name: Name): string {
  return 'literal' in name && !name.literal.includes(',') ? `${name.literal},` : invertName(name);
}

function writeRecord(citation: Citation): string {
  const { type = 'webpage', authors = [], keywords = [], date } = citation;
  const iso = readIsoDay(date);
  const [first, last] = citation.pages?.split(/[-–]+/) ?? [];
  const tags: Record<string, (string | null | undefined)[]> = {
    TY: [TYPES[type]],
    TI: [citation.title],
    AU: authors.map(toName).map(writeName),
    PY: [/\d{4}/.exec(date ?? '')?.[0]],
    // The part after the third slash is for a date in words.
    DA: [iso ? iso.replaceAll('-', '/') : date && `${/\d{4}/.exec(date)?.[0] ?? ''}///${date}`],
    T2: [citation.container],
    PB: [citation.publisher],
    VL: [citation.volume],
    IS: [citation.issue],
    SP: [first],
    EP: [last],
    DO: [citation.doi],
    SN: [citation.isbn ?? citation.issn],
    AB: [citation.description],
    KW: keywords,
    LA: [citation.language],
    UR: [citation.url],
  };
  const lines = Object.entries(tags).flatMap(([tag, values]) =>
    values.flatMap((value) => (value ? `${tag}  - ${cellLine(value)}\r\n` : [])),
  );
  return `${lines.join('')}ER  - \r\n`;
}

async function* writeRis(citations: Citations): AsyncGenerator<string> {
  for await (const citation of citations) yield writeRecord(citation);
}

export const ris: Format = {
  extension: 'ris',
  mediaType: 'application/x-research-info-systems',
  ...fromShape('citations', (citations) => byteStream(writeRis(citations))),
};
