import type { Format } from '../formats/format.ts';
import type { Problem } from '../formats/problem.ts';
import type { Shapes } from '../formats/shapes.ts';

/** Query parameters to set. An undefined one is removed. */
export type QueryChanges = Record<string, string | undefined>;

export interface OfferOptions extends Shapes {
  /** What one such thing is called: the root element of its XML. */
  root?: string;
  /** The name of a download, without extension. */
  name?: string;
  /** A function is called after rendering, with the format that was chosen. */
  modified?: Date | ((format: Format) => Date | Promise<Date>);
  /** Lets the reply be cached until `invalidate` is called with one of these names, as `dependsOn` does. */
  sources?: string[] | ((format: Format) => string[]);
  /** The resource's own address in a format, relative to the base URL, where it has several addresses. */
  locate?: (extension: string) => string;
  /** Starts every ETag, so that `If-Match` can name this state of the resource by any of its formats. */
  version?: string | ((format: Format) => string);
  /** The language of the model, and all those that the resource comes in. */
  language?: string;
  languages?: readonly string[];
  /** The query parameters that identify the resource. By default, all of the request's. */
  query?: QueryChanges;
  /** The change of query that leads to the next page of a list. */
  nextPage?: QueryChanges | ((format: Format) => QueryChanges | undefined);
  /** The same for the page before, which only the `Link` header names. */
  previousPage?: QueryChanges;
  /** What only templates need. It becomes part of `view`. */
  locals?: () => Record<string, unknown> | Promise<Record<string, unknown>>;
  status?: number;
  headers?: Record<string, string>;
  /** Where a browser goes instead. Other clients get the model, if there is one. */
  redirect?: string;
  /** A refusal. A browser gets the model (a form with its errors), other clients the problem. */
  problem?: Problem;
}

export class Offer {
  readonly model: unknown;
  readonly options: OfferOptions;

  constructor(model: unknown, options: OfferOptions) {
    this.model = model;
    this.options = options;
  }
}

/** Typed as its model too, so that a route with a typed reply can return it. Only the plugin should read it. */
type Offered<Model> = Offer & (Model extends object ? Model : unknown);

/**
 * A model together with the shapes it can take and what is known about it.
 *
 * @example list: () => offer({ events }, { feed: () => ({ title: 'Events', url, items }) })
 */
export function offer<Model>(model: Model, options: OfferOptions = {}): Offered<Model> {
  return new Offer(model, options) as Offered<Model>;
}

/**
 * Sends every client elsewhere. A relative address is resolved against the base URL. Its type is that of the route's reply.
 *
 * @example create: () => redirect('events/7')
 */
export function redirect<Reply = Offer>(url: string, status: number = 303): Reply {
  return new Offer(undefined, { redirect: url, status }) as Reply;
}

/**
 * Types a stream of rows as the array that it is sent as, for a route with a typed reply. It changes nothing.
 *
 * @example app.get('/books', { schema, negotiate: true }, () => rows(readBooks()));
 */
export function rows<Row>(source: AsyncIterable<Row>): Row[] {
  return source as unknown as Row[];
}

export function findNextPage({ nextPage }: OfferOptions, format: Format): QueryChanges | undefined {
  return typeof nextPage === 'function' ? nextPage(format) : nextPage;
}

/** The options of a model that a handler returned without `offer`. */
export const NO_OPTIONS: OfferOptions = Object.freeze({});
