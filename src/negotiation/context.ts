import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Route } from './address.ts';
import type { LanguageChoice } from './language.ts';
import type { QueryChanges } from './offer.ts';

export type Query = Record<string, string | undefined>;

/** What a handler is told about a request. */
export interface ActionContext {
  /** Empty when the address has none. */
  id: string;
  route: Route;
  /** The first value of each parameter. */
  query: Query;
  body: unknown;
  /** Ends in a slash. */
  baseUrl: string;
  languages: LanguageChoice;
  /** An address under the base URL. @example url('events/7') */
  url: (path: string) => string;
  /** This request's own address, with a changed query. */
  link: (changes: QueryChanges) => string;
  /** Lets the reply be cached until `invalidate` is called with this name, or with another one given here. */
  dependsOn: (source: string) => void;
  /** Whether the client would rather have a page than data. */
  isBrowser: () => boolean;
  request: FastifyRequest;
  /** A handler that answers by itself, as for a download, returns this. */
  reply: FastifyReply;
}

/** Returns a model, an `offer`, a `redirect`, or nothing: 404 for a read and 204 for a write. */
export type Handler = (context: ActionContext) => unknown;

/** A request's query as it was sent, with its question mark, or empty. */
export function searchOf({ url }: FastifyRequest): string {
  const start = url.indexOf('?');
  return start === -1 ? '' : url.slice(start);
}

export function queryOf(request: FastifyRequest): Query {
  const query = Object.create(null) as Query;
  const start = request.url.indexOf('?');
  if (start === -1) return query;
  for (const [name, value] of new URLSearchParams(request.url.slice(start))) query[name] ??= value;
  return query;
}

/** With its question mark, or empty. */
export function writeQuery(query: QueryChanges): string {
  const present: [string, string][] = [];
  for (const name in query) if (query[name] !== undefined) present.push([name, query[name]]);
  return present.length > 0 ? `?${new URLSearchParams(present).toString()}` : '';
}
