import { Readable } from 'node:stream';
import type { Format } from '../formats/format.ts';
import { json } from '../formats/json.ts';
import { Problem } from '../formats/problem.ts';
import { byteStream } from '../formats/table-rows.ts';
import type { FormatChooser } from './accept.ts';
import { Alternates } from './alternates.ts';
import { settleBody } from './body.ts';
import { isStorable, type RepresentationCache } from './cache.ts';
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
import { NO_OPTIONS, type OfferOptions } from './offer.ts';
import { isOwnFailure, type FormatFinder, type OfferedFormats } from './offered-formats.ts';
import { writePlainJson } from './plain-json.ts';
import { keepsJson } from './preserve-json.ts';
import { RecentReplies } from './recent.ts';
import { Representation, setHeaders, wouldCompress, type Headers, type Payload } from './representation.ts';
import { mayBeRows, RowSource } from './row-source.ts';
import { sendElsewhere } from './send-elsewhere.ts';
import { SharedRenders } from './shared-renders.ts';
import type { Views } from './views/views.ts';

/** A model, and the format that was chosen for it. */
interface Presentation {
  exchange: Exchange;
  model: Model;
  offered: OfferedFormats;
  format: Format;
  alternates: Alternates;
  chooseFormat: FormatChooser;
  /** Whether the address named the format, so that `Accept` had no say. */
  isNamed: boolean;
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
  readonly #shared: SharedRenders;

  constructor(finder: FormatFinder, views: Views, cache: RepresentationCache) {
    this.#finder = finder;
    this.#views = views;
    this.#cache = cache;
    this.#shared = new SharedRenders(cache);
  }

  /** Under `preserveJson`, whether Fastify is to send this value as it would without the plugin. */
  leavesToFastify(exchange: Exchange, value: unknown): boolean {
    if (!exchange.endpoint.preservesJson || exchange.options || exchange.isContextUsed) return false;
    if (value === undefined || value === null)
      return keepsJson(exchange.route, exchange.reply, this.#finder.findDeclared(exchange.endpoint));
    if (mayBeRows(value, exchange.reply)) return false;
    const offered = this.#finder.find(exchange, new Model(value, NO_OPTIONS, exchange));
    return offered.isJsonSerialized && keepsJson(exchange.route, exchange.reply, offered);
  }

  /** Sets the status and headers, and gives the body. It returns a promise only when it has to wait. */
  present(exchange: Exchange, value: unknown, options: OfferOptions): Payload | Promise<Payload> {
    if (options.problem && !exchange.inquiry.context.isBrowser()) throw options.problem;
    if (options.redirect !== undefined && (value === undefined || exchange.inquiry.context.isBrowser()))
      return sendElsewhere(exchange, options.redirect, value === undefined ? options : NO_OPTIONS);
    if (mayBeRows(value, exchange.reply))
      return this.#presentRows(exchange, new RowSource(value, exchange.reply), options);

    const model = new Model(value, options, exchange);
    const isAlone = options === NO_OPTIONS && model.status === 200 && !exchange.isContextUsed;
    const offered = this.#finder.find(exchange, model);
    const plain =
      isAlone && exchange.isRead ? writePlainJson(exchange, model, offered, this.#views.language) : undefined;
    return plain ?? this.#presentModel(exchange, model, offered);
  }

  async #presentRows(exchange: Exchange, source: RowSource, options: OfferOptions): Promise<Payload> {
    await source.open();
    if (source.isText && options === NO_OPTIONS) return byteStream(source as AsyncIterable<string>);
    const model = new Model(source, options, exchange);
    model.checkFirstRow();
    return this.#presentModel(exchange, model, this.#finder.find(exchange, model));
  }

  #presentModel(exchange: Exchange, model: Model, offered: OfferedFormats): Payload | Promise<Payload> {
    const choice = this.#choose(exchange, model, offered);
    const { format, chooseFormat } = choice;
    const { caching, inquiry } = exchange;
    const { sources, modified } = model.options;
    if (sources) inquiry.sources.push(...(Array.isArray(sources) ? sources : sources(format)));
    const render = (): Promise<Representation | Streamed> => this.#render(choice);
    if (caching && inquiry.sources.length > 0 && this.#isShareable(choice)) {
      const shared = this.#shared.share({ exchange, caching, format, chooseFormat }, render);
      return shared.then((result) => prepare(result, choice));
    }
    if (isSerialized(choice) && modified === undefined) return prepare(this.#serialize(choice), choice);
    return render().then((result) => prepare(result, choice));
  }

  #choose(exchange: Exchange, model: Model, offered: OfferedFormats): Presentation {
    const { match, inquiry, isRead, endpoint } = exchange;
    const { context, namedFormat } = inquiry;
    const { formats } = offered;
    const alternates = new Alternates(context, model.options, formats, match);
    const isHandlersOwn =
      endpoint.preservesJson && !match.route.extension && !(namedFormat && formats.includes(namedFormat));
    const isNamed = inquiry.isNamed && !isHandlersOwn;
    const chooseFormat = isNamed ? () => namedFormat ?? null : offered.chooseFormat;
    const wanted = chooseFormat(context.request.headers.accept);
    // A write or a failure has already happened, so it is answered in some format rather than with 406.
    const fallback = isRead && !isOwnFailure(model) ? undefined : formats[0];
    const format = wanted && formats.includes(wanted) ? wanted : fallback;
    if (!format) throw model.options.problem ?? refusal(match, alternates);
    return {
      exchange,
      model,
      offered,
      format,
      alternates,
      chooseFormat,
      isNamed: isNamed && namedFormat !== undefined,
    };
  }

  #isShareable({ exchange, model }: Presentation): boolean {
    const own = listOwnHeaders(exchange, model.options.headers);
    return this.#cache.isOn && this.#cache.canVaryBy(own.vary) && isStorable(own);
  }

  /** Fastify's own JSON needs no view, and so no promise. */
  #serialize(choice: Presentation): Representation {
    const { exchange, model, offered } = choice;
    const language = model.options.language ?? this.#views.language;
    const body = model.serialize();
    const make = (): Representation => this.#finish(choice, { body, language }) as Representation;
    const isWorthKeeping = exchange.caching && wouldCompress(body, exchange.request.headers);
    return isWorthKeeping && isModelAlone(exchange, model)
      ? this.#recent.reuse(exchange.cacheKey, body, offered.chooseFormat, make)
      : make();
  }

  async #render(choice: Presentation): Promise<Representation | Streamed> {
    const { exchange, model, format, alternates } = choice;
    const { options } = model;
    const { context } = exchange.inquiry;
    const name = choice.offered.viewName;
    const isStreamed = model.kind === 'stream' && this.#canStream(choice);
    if (model.kind === 'stream' && !isStreamed) await model.collect();
    const view = isSerialized(choice)
      ? () => model.serialize()
      : this.#views.resolve(name, format, model.resource);
    if (!view) throw refusal(exchange.match, alternates);
    const rendered = await this.#views.render({ name, format, view, context, options, alternates });
    // Rows go out as they come, however few there are.
    const body =
      isStreamed && rendered.body instanceof Readable ? rendered.body : await settleBody(rendered.body);
    const modified =
      typeof options.modified === 'function' ? await options.modified(format) : options.modified;
    return this.#finish(choice, {
      body,
      language: rendered.language,
      lastModified: modified && lastModified(modified.getTime(), rendered.viewsModified),
    });
  }

  #canStream({ model, format, offered }: Presentation): boolean {
    const { resource } = model;
    if (['json', 'xml'].includes(format.extension) && model.isWrapped) return false;
    return format.streams?.(resource) === true && !this.#views.defines(offered.viewName, format, resource);
  }

  #finish(
    { exchange, model, format, alternates, isNamed }: Presentation,
    rendered: Rendered,
  ): Representation | Streamed {
    const { isRead } = exchange;
    const { context } = exchange.inquiry;
    const { options, status } = model;
    const { body } = rendered;
    const headers = contentHeaders(format);
    headers['content-language'] = rendered.language;
    if (rendered.lastModified) headers['last-modified'] = rendered.lastModified;
    const { vary } = varyHeader(!isNamed, context.languages.matcher() !== undefined);
    if (vary) headers.vary = vary;
    for (const name in exchange.policy) headers[name] = exchange.policy[name] ?? '';
    if (isRead && !isOwnFailure(model)) addResourceHeaders(headers, context, options, format, alternates);
    if (options.problem) Object.assign(headers, options.problem.headers);
    addHandlerHeaders(headers, exchange.reply.getHeaders(), exchange.hookHeaders, options.headers);
    if (body instanceof Readable) return { stream: body, headers };
    return new Representation(body, {
      status,
      headers,
      isBinary: format.isBinary || !exchange.endpoint.isCompressed,
      isValidated: isRead && status === 200,
      version: typeof options.version === 'function' ? options.version(format) : options.version,
    });
  }
}

function listOwnHeaders({ reply, hookHeaders }: Exchange, offered?: Headers): Headers {
  const own: Headers = {};
  addHandlerHeaders(own, reply.getHeaders(), hookHeaders, offered);
  return own;
}

/** Whether the handler has left the status and all the headers to the plugin. */
function isModelAlone(exchange: Exchange, { status, options }: Model): boolean {
  if (status !== 200 || exchange.isContextUsed) return false;
  return Object.keys(listOwnHeaders(exchange)).length === 0 && Object.keys(options).length === 0;
}

function isSerialized({ format, offered, model }: Presentation): boolean {
  return format === json && offered.isJsonSerialized && model.kind !== 'stream';
}

function prepare(
  result: Representation | Streamed,
  { exchange, model }: Presentation,
): Payload | Promise<Payload> {
  const { request, reply } = exchange;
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
