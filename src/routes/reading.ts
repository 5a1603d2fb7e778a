// What the public routes have in common: how a request becomes plain arguments, and how their replies are described.
import type { FastifyRequest } from 'fastify';
import type { ChangesReader } from '../models/changes/list.ts';
import type { SiteWords } from '../models/changes/what-changed.ts';
import { inputOf } from '../models/inputs.ts';
import type { ListQuery, Paging } from '../models/list-query.ts';
import type { Reader } from '../models/reader.ts';
import { described, TEXT } from '../models/schemas.ts';
import { chooseFormat } from '../negotiation/accept.ts';
import { untilHangUp } from '../negotiation/hang-up.ts';
import type { ActionContext, ActionDescription, Format } from '../negotiation/index.ts';
import { LanguageChoice } from '../negotiation/language.ts';

type ShapeNames = NonNullable<ActionDescription['shapes']>;

const SHARED_SHAPES: ShapeNames = ['feed', 'table', 'calendar', 'graph', 'citations'];
export const LIST_SHAPES: ShapeNames = [...SHARED_SHAPES, 'members'];
export const PAGE_SHAPES: ShapeNames = [...SHARED_SHAPES, 'document'];
export const CHANGE_SHAPES: ShapeNames = ['feed', 'table', 'members'];
export const READER_QUERY = inputOf({
  l: described(TEXT, 'The reader’s language, instead of Accept-Language'),
  variant: described(
    TEXT,
    'One of the page’s languages, instead of the reader’s. The interface stays as it is',
  ),
  n: described(TEXT, 'A skin'),
  section: described(TEXT, 'An anchor or a heading. Documents and `main` then hold only that section'),
});

export function readerOf({ baseUrl, languages, query, request }: ActionContext): Reader {
  const { locales } = request.server.negotiation.views;
  const warn = (message: string): void => request.log.warn(message);
  return {
    baseUrl,
    language: languages,
    variant: query.variant,
    skin: query.n,
    locales,
    path: request.url,
    warn,
  };
}

export function pagingOf<Values>({ link }: ActionContext, query: Values): Paging<Values> {
  return { query, address: link({}) };
}

/** A browser's page needs the usual fields, whichever the address names. */
export function listPagingOf(context: ActionContext, query: ListQuery): Paging<ListQuery> {
  return pagingOf(context, query.fields && context.isBrowser() ? { ...query, fields: undefined } : query);
}

/** A feed is the same for all its readers, so its own words are in the site's language. */
export function wordsOf({ baseUrl, request }: ActionContext): { baseUrl: string; say: SiteWords } {
  const { views } = request.server.negotiation;
  const languages = new LanguageChoice(undefined, undefined, views.language);
  return { baseUrl, say: (key, values = {}) => views.say({ key, values, detail: key }, { languages }) };
}

/** The format that a request would like best, whether or not its resource has it. */
export function findWantedFormat({ route, query, request }: ActionContext): Format | undefined {
  const { formats } = request.server.negotiation;
  const named = route.extension ?? query.format?.toLowerCase();
  if (named) return formats.find(({ extension }) => extension === named);
  return chooseFormat(request.headers.accept ?? '', formats) ?? undefined;
}

export function changesReaderOf(context: ActionContext): ChangesReader {
  const format = findWantedFormat(context);
  const isForPeople = format?.extension === 'html' || format?.isFeed === true;
  return { ...wordsOf(context), isForPeople, signal: untilHangUp(context.reply) };
}

/** Unlike `isBrowser`, it is false for a script that takes any type. */
export function isFromBrowser({ headers }: FastifyRequest): boolean {
  return /text\/html/i.test(headers.accept ?? '');
}
