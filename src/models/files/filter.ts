import { Problem, type JsonSchema, type Query } from '../../negotiation/index.ts';
import { FILE_KINDS, type UploadFilter } from '../../store/records/uploads.ts';
import { readWholeNumber } from '../list-query.ts';
import { NUMBERED_QUERY } from '../numbered-list.ts';
import { COUNT, described, TEXT } from '../schemas.ts';

export const FILE_QUERY: Record<string, JsonSchema> = {
  ...NUMBERED_QUERY,
  q: described(TEXT, 'Words, or parts of words, in the name or the description'),
  kind: { enum: [...FILE_KINDS], description: 'An item is a file that has a title' },
  aggregation: described(TEXT, 'An aggregation’s code'),
};

export const PAGE_QUERY: Record<string, JsonSchema> = {
  page: described(COUNT, 'A page of a TIFF, counted from 1'),
};

export function readPageNumber(query: Query): number {
  return readWholeNumber(query, 'page', 1) ?? 1;
}

/** A form sends its empty fields too, and they filter nothing. */
export function readFileFilter(query: Query): UploadFilter {
  const written = query.kind?.trim().toLowerCase();
  const kind = FILE_KINDS.find((candidate) => candidate === written);
  if (written && !kind) throw new Problem(400, `"kind" must be one of ${FILE_KINDS.join(', ')}.`);
  return { kind, words: query.q, aggregation: query.aggregation?.trim().toLowerCase() };
}
