import { Readable } from 'node:stream';
import type { Format } from '../formats/format.ts';
import { json } from '../formats/json.ts';
import { Problem } from '../formats/problem.ts';
import type { FormatChooser } from './accept.ts';
import { Alternates } from './alternates.ts';
import { settleBody } from './body.ts';
import { fitsLanguages, isStorable, toSource, type RepresentationCache, type CachedReply } from './cache.ts';
import type { Match } from './endpoint.ts';
import type { Exchange } from './exchange.ts';
import {
  addHandlerHeaders,
  addResourceHeaders,
  contentHeaders,
  lastModified,
  linkHeader,
  varyHeader,
} from './headers.ts';
import { Model } from './model.ts';
import type { OfferOptions } from './offer.ts';
import { isOwnFailure, type FormatFinder, type OfferedFormats } from './offered-formats.ts';
import { RecentReplies } from './recent.ts';
import { Representation, setHeaders, type Headers, type Payload } from './representation.ts';
import type { Views } from './views/views.ts';

export const VIEWS_SOURCE = 'views';

/** A model, and the format that was chosen for it. */
interface Presentation {
  exchange: Exchange;
  model: Model;
  offered: OfferedFormats;
  format: Format;
  alternates: Alternates;
  chooseFormat: FormatChooser;
}

interface Rendered {
  body: string | Buffer | Readable;
  language: string;
  lastModified?: string;
}

interface Streamed {
  stream: Readable;
  headers: Headers;
}

/** Turns what a handler offers into a reply: chooses the format, renders it, and keeps the result. */
export class Presenter {
  readonly #finder: FormatFinder;
  readonly #views: Views;
  readonly #cache: RepresentationCache;
  readonly #recent = new RecentReplies();
  readonly #underway = new Map<string, Promise<CachedReply | undefined>>();

  constructor(finder: FormatFinder, views: Views, cache: RepresentationCache) {
    this.#finder = finder;
    this.#views = views;
    this.#cache = cache;
  }

  /** Sets the status and headers, and gives the body. It returns a promise only when it has to wait. */
  present(exchange: Exchange, value: unknown, options: OfferOptions): Payload | Promise<Payload> {
    const { context, namedFormat } = exchange.inquiry;
    const { redirect, problem } = options;
    if (problem && !context.isBrowser()) throw problem;
    if (redirect !== undefined && (value === undefined || context.isBrowser())) {
      const isRelative = /^[\w-]+(?:[/?#.]|$)/.test(redirect);
      const location = new URL(isRelative ? context.url(redirect) : redirect, context.baseUrl).href;
      const headers = {
        ...exchange.policy,
        ...varyHeader(!namedFormat, context.languages.matcher() !== undefined),
      };
      addOwnHeaders(headers, exchange, value === undefined ? options.headers : undefined);
      setHeaders(context.reply, { ...headers, location });
      context.reply.code(value === undefined ? (options.status ?? 303) : 303);
      return undefined;
    }

    const choice = this.#choose(exchange, new Model(value, options, exchange));
    const { caching, inquiry } = exchange;
    const { sources } = options;
    if (sources) inquiry.sources.push(...(Array.isArray(sources) ? sources : sources(choice.format)));
    if (caching && inquiry.sources.length > 0 && this.#cache.isOn) return this.#share(choice, caching);
    if (isSerialized(choice) && options.modified === undefined)
      return prepare(this.#serialize(choice), choice);
    return this.#render(choice).then((result) => prepare(result, choice));
  }

  #choose(exchange: Exchange, model: Model): Presentation {
    const { match, inquiry } = exchange;
    const { context, isRead, namedFormat, isNamed } = inquiry;
    const offered = this.#finder.find(exchange, model);
    const { formats } = offered;
    const alternates = new Alternates(context, model.options, formats, match);
    const chooseFormat = isNamed ? () => namedFormat ?? null : offered.chooseFormat;
    const wanted = chooseFormat(context.request.headers.accept);
    // A write or a failure has already happened, so it is answered in some format rather than with 406.
    const fallback = isRead && !isOwnFailure(model) ? undefined : formats[0];
    const format = wanted && formats.includes(wanted) ? wanted : fallback;
    if (!format) throw model.options.problem ?? refusal(match, alternates);
    return { exchange, model, offered, format, alternates, chooseFormat };
  }

  /** Fastify's own JSON needs no view, and so no promise. */
  #serialize(choice: Presentation): Representation {
    const { exchange, model, offered } = choice;
    const body = model.serialize();
    const language = model.options.language ?? this.#views.language;
    const make = (): Representation => this.#finish(choice, { body, language }) as Representation;
    const address = exchange.caching?.address;
    return address && isModelAlone(choice)
      ? this.#recent.reuse(address, body, offered.chooseFormat, make)
      : make();
  }

  /** Requests that arrive while the same representation is being rendered wait for that one. */
  async #share(
    choice: Presentation,
    { address, startedAt }: NonNullable<Exchange['caching']>,
  ): Promise<Payload> {
    const { exchange, format, model } = choice;
    const { request, reply } = exchange.inquiry.context;
    const own: Headers = {};
    addOwnHeaders(own, exchange, model.options.headers);
    if (!this.#cache.canVaryBy(own.vary) || !isStorable(own))
      return prepare(await this.#render(choice), choice);

    const key = `${startedAt} ${format.extension} ${address}`;
    const underway = this.#underway.get(key);
    const shared = underway && (await underway);
    if (shared && fitsLanguages(shared, request.headers)) return prepare(shared.representation, choice);

    let variant: CachedReply | undefined;
    const sent = new Promise<CachedReply | undefined>((resolve) => {
      const settle = (): void => {
        if (this.#underway.get(key) === sent) this.#underway.delete(key);
        resolve(undefined);
      };
      // A cookie may be set as late as the last `onSend` hook, so only then is the reply known to be public.
      exchange.onSent = () => {
        if (variant && isStorable(reply.getHeaders())) {
          this.#cache.store(address, choice.chooseFormat, variant);
          resolve(variant);
        }
        settle();
      };
      reply.raw.once('close', settle);
    });
    if (!reply.raw.destroyed) this.#underway.set(key, sent);
    const result = await this.#render(choice);
    if (result instanceof Representation) variant = this.#describe(result, choice, startedAt);
    return prepare(result, choice);
  }

  #describe(
    representation: Representation,
    { exchange, format }: Presentation,
    startedAt: number,
  ): CachedReply {
    const { context, sources } = exchange.inquiry;
    const matchLanguages = context.languages.matcher();
    return {
      representation,
      format,
      matchLanguages,
      languages: matchLanguages?.(context.request.headers['accept-language']),
      isShared: exchange.match.endpoint.isShared,
      sources: [...new Set([VIEWS_SOURCE, ...sources, ...(exchange.caching?.listTracked?.() ?? [])])].map(
        toSource,
      ),
      currentAt: startedAt,
    };
  }

  async #render(choice: Presentation): Promise<Representation | Streamed> {
    const { exchange, model, format, alternates } = choice;
    const { options } = model;
    const { context } = exchange.inquiry;
    const name = choice.offered.viewName;
    const view = isSerialized(choice)
      ? () => model.serialize()
      : this.#views.resolve(name, format, model.resource);
    if (!view) throw refusal(exchange.match, alternates);
    const rendered = await this.#views.render({ name, format, view, context, options, alternates });
    const body = await settleBody(rendered.body);
    const modified =
      typeof options.modified === 'function' ? await options.modified(format) : options.modified;
    return this.#finish(choice, {
      body,
      language: rendered.language,
      lastModified: modified && lastModified(modified.getTime(), rendered.viewsModified),
    });
  }

  #finish(
    { exchange, model, format, alternates }: Presentation,
    rendered: Rendered,
  ): Representation | Streamed {
    const { context, isRead, namedFormat } = exchange.inquiry;
    const { options, status } = model;
    const { body } = rendered;
    const headers = contentHeaders(format);
    headers['content-language'] = rendered.language;
    if (rendered.lastModified) headers['last-modified'] = rendered.lastModified;
    const { vary } = varyHeader(!namedFormat, context.languages.matcher() !== undefined);
    if (vary) headers.vary = vary;
    for (const name in exchange.policy) headers[name] = exchange.policy[name] ?? '';
    if (isRead && !isOwnFailure(model)) addResourceHeaders(headers, context, options, format, alternates);
    if (options.problem) Object.assign(headers, options.problem.headers);
    addOwnHeaders(headers, exchange, options.headers);
    if (body instanceof Readable) return { stream: body, headers };
    return new Representation(body, {
      status,
      headers,
      isBinary: format.isBinary || !exchange.match.endpoint.isCompressed,
      isValidated: isRead && status === 200,
      version: typeof options.version === 'function' ? options.version(format) : options.version,
    });
  }
}

function addOwnHeaders(headers: Headers, { inquiry, hookHeaders }: Exchange, offered?: Headers): void {
  addHandlerHeaders(headers, inquiry.context.reply.getHeaders(), hookHeaders, offered);
}

/** Whether the handler has left the status and all the headers to the plugin. */
function isModelAlone({ exchange, model }: Presentation): boolean {
  if (model.status !== 200 || exchange.inquiry.context.languages.matcher()) return false;
  const own: Headers = {};
  addOwnHeaders(own, exchange);
  return Object.keys(own).length === 0 && Object.keys(model.options).length === 0;
}

function isSerialized({ format, offered }: Presentation): boolean {
  return format === json && offered.isJsonSerialized;
}

function prepare(
  result: Representation | Streamed,
  { exchange, model }: Presentation,
): Payload | Promise<Payload> {
  const { request, reply } = exchange.inquiry.context;
  if (result instanceof Representation) return result.prepare(request.headers, reply);
  setHeaders(reply.code(model.status), result.headers);
  if (request.method !== 'HEAD') return result.stream;
  result.stream.destroy();
  return Readable.from([]);
}

function refusal({ route }: Match, alternates: Alternates): Problem {
  const formats = alternates.formats.map(({ extension, mediaType, url }) => ({ extension, mediaType, url }));
  const options = { members: { formats }, headers: { link: linkHeader(alternates) } };
  return route.extension === undefined
    ? new Problem(406, 'This resource is not available in a format that the request accepts.', options)
    : new Problem(404, `This resource is not available as .${route.extension}.`, options);
}
