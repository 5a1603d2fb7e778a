import { readIsoDay } from '../iso-date.ts';
import type { Citation } from '../shapes.ts';
import { invertName, toName } from './names.ts';

/** A reference to copy, by author and year: `Smith, Jane (2015). Tides. Town Library. https://…` */
export function writeReference(citation: Citation): string {
  const { authors = [], date, title, container, publisher, doi, url } = citation;
  const year = readIsoDay(date)?.slice(0, 4) ?? date;
  const names = authors.map(toName).map(invertName).join('; ');
  const opening = (names || title) + (year ? ` (${year})` : '');
  const sentences = [opening, names && title, container, publisher].flatMap((part) => part || []);
  const text = sentences.map((sentence) => (/[.?!]$/.test(sentence) ? sentence : `${sentence}.`)).join(' ');
  return `${text} ${doi ? `https://doi.org/${doi}` : url}`;
}
