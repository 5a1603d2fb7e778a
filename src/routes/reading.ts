// What the public routes have in common: how a request becomes plain arguments, and how their replies are described.
import { inputOf } from '../models/inputs.ts';
import type { Paging } from '../models/list-query.ts';
import type { Reader } from '../models/reader.ts';
import { described, TEXT } from '../models/schemas.ts';
import type { ActionContext, ActionDescription } from '../negotiation/index.ts';

export const LIST_SHAPES: ActionDescription['shapes'] = ['feed', 'table', 'calendar', 'graph', 'citations'];
export const PAGE_SHAPES: ActionDescription['shapes'] = [...LIST_SHAPES, 'document'];
export const READER_QUERY = inputOf({
  l: described(TEXT, 'A language, instead of Accept-Language'),
  n: described(TEXT, 'A skin'),
  section: described(TEXT, 'An anchor or a heading. Documents and `main` then hold only that section'),
});

export function readerOf({ baseUrl, languages, query, request }: ActionContext): Reader {
  const { locales } = request.server.negotiation.views;
  const warn = (message: string): void => request.log.warn(message);
  return { baseUrl, language: languages, skin: query.n, locales, path: request.url, warn };
}

export function pagingOf<Values>({ link }: ActionContext, query: Values): Paging<Values> {
  return { query, address: link({}) };
}
