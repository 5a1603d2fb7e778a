import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import type { Format } from '../formats/format.ts';
import { Problem } from '../formats/problem.ts';
import { createChoosers, type FormatChooser } from './accept.ts';
import { viewNameOf } from './address.ts';
import { alternatesOf, type Alternates } from './alternates.ts';
import { settleBody } from './body.ts';
import { fitsLanguages, type RepresentationCache, type Variant } from './cache.ts';
import type { Exchange } from './exchange.ts';
import { contentHeaders, lastModified, linkHeader, resourceHeaders, varyHeader } from './headers.ts';
import type { Offer } from './offer.ts';
import { Representation, setHeaders, type Headers } from './representation.ts';
import type { Match } from './router.ts';
import type { View } from './views/resolvers.ts';
import { resourceOf, type Views } from './views/views.ts';

export const VIEWS_SOURCE = 'views';

/** An offer, and how it was come by. */
export interface Presentation {
  exchange: Exchange;
  match: Match;
  offer: Offer;
  /** The headers of the entity's cache and cross-origin policy. */
  policy: Headers;
  /** The cache's key and its clock before the handler ran. Absent when the reply must not be cached. */
  caching: { address: string; startedAt: number } | undefined;
}

interface Choice {
  format: Format;
  view: View;
  alternates: Alternates;
  chooseFormat: FormatChooser;
}

interface Streamed {
  stream: Readable;
  headers: Headers;
}

/** Turns what a handler offers into a reply: chooses the format, renders it, and keeps the result. */
export class Presenter {
  readonly #formats: readonly Format[];
  readonly #views: Views;
  readonly #cache: RepresentationCache;
  readonly #chooserFor = createChoosers();
  readonly #underway = new Map<string, Promise<Variant | Streamed>>();

  constructor(formats: readonly Format[], views: Views, cache: RepresentationCache) {
    this.#formats = formats;
    this.#views = views;
    this.#cache = cache;
  }

  async present(presentation: Presentation): Promise<FastifyReply> {
    const { exchange, offer, policy } = presentation;
    const { request, reply, baseUrl, isBrowser } = exchange.context;
    const { redirect, problem, status } = offer.options;
    if (problem && !isBrowser()) throw problem;
    if (redirect !== undefined && (offer.model === undefined || isBrowser())) {
      setHeaders(reply, { ...policy, ...varyHeader(!exchange.namedFormat, false) });
      return reply.redirect(
        new URL(redirect, baseUrl).href,
        offer.model === undefined ? (status ?? 303) : 303,
      );
    }

    const result = await this.#share(presentation, this.#choose(presentation));
    if ('representation' in result) {
      await result.representation.send(request.headers, reply);
      return reply;
    }
    setHeaders(reply, result.headers);
    if (request.method === 'HEAD') result.stream.destroy();
    return reply.code(status ?? 200).send(request.method === 'HEAD' ? Readable.from([]) : result.stream);
  }

  #choose({ exchange, match, offer }: Presentation): Choice {
    const { context, isRead, namedFormat, prefersData } = exchange;
    const name = viewNameOf(match.route);
    const resource = resourceOf(offer, match.entity.name.replace(/^.*\//, ''));
    const views = new Map<Format, View>();
    for (const format of this.#preferred(match.entity.formats, prefersData)) {
      const view = this.#views.resolve(name, format, resource);
      if (view) views.set(format, view);
    }

    const formats = [...views.keys()];
    const alternates = alternatesOf(context, offer.options, formats, match.locate);
    const isNamed = match.route.extension !== undefined || Boolean(context.query.format);
    const chooseFormat = isNamed ? () => namedFormat ?? null : this.#chooserFor(formats);
    const wanted = chooseFormat(context.request.headers.accept);
    // A write has already happened, so its outcome is told in some format rather than refused.
    const format = isRead || (wanted && views.has(wanted)) ? wanted : formats[0];
    const view = format && views.get(format);
    if (!format || !view) throw offer.options.problem ?? refusal(match, alternates);
    return { format, view, alternates, chooseFormat };
  }

  #preferred(extensions: string[] | undefined, prefersData: boolean): readonly Format[] {
    const named = (extension: string): Format[] =>
      this.#formats.filter((format) => format.extension === extension);
    if (extensions) return extensions.flatMap(named);
    return prefersData ? [...named('json'), ...this.#formats] : this.#formats;
  }

  /** Requests that arrive while the same representation is being rendered wait for that one. */
  async #share(presentation: Presentation, choice: Choice): Promise<Variant | Streamed> {
    const { caching, exchange } = presentation;
    if (!caching || exchange.sources.size === 0) return this.#render(presentation, choice);
    const key = `${caching.startedAt} ${choice.format.extension} ${caching.address}`;
    const shared = await this.#underway.get(key);
    if (shared && 'representation' in shared && fitsLanguages(shared, exchange.context.request.headers))
      return shared;

    const rendering = this.#render(presentation, choice);
    this.#underway.set(key, rendering);
    try {
      const result = await rendering;
      if ('representation' in result) this.#cache.store(caching.address, choice.chooseFormat, result);
      return result;
    } finally {
      this.#underway.delete(key);
    }
  }

  async #render(
    presentation: Presentation,
    { format, view, alternates }: Choice,
  ): Promise<Variant | Streamed> {
    const { exchange, match, offer, policy, caching } = presentation;
    const { context, isRead } = exchange;
    const { options } = offer;
    const name = viewNameOf(match.route);
    const rendered = await this.#views.render({ name, format, view, context, options, alternates });
    const body = await settleBody(rendered.body);

    const status = options.problem?.statusCode ?? options.status ?? 200;
    const modified = typeof options.modified === 'function' ? await options.modified() : options.modified;
    const matchLanguages = context.languages.matcher();
    const headers = contentHeaders(format);
    headers['content-language'] = rendered.language;
    if (modified) headers['last-modified'] = lastModified(modified.getTime(), rendered.viewsModified);
    Object.assign(
      headers,
      varyHeader(!exchange.namedFormat, matchLanguages !== undefined),
      policy,
      isRead && resourceHeaders(context, options, format, alternates),
      options.problem?.headers,
      options.headers,
    );
    if (body instanceof Readable) return { stream: body, headers };

    const isValidated = isRead && status === 200;
    const { isBinary } = format;
    return {
      representation: new Representation(body, {
        status,
        headers,
        isBinary,
        isValidated,
        version: options.version,
      }),
      format,
      matchLanguages,
      languages: matchLanguages?.(context.request.headers['accept-language']),
      sources: [VIEWS_SOURCE, ...exchange.sources].map((source) => this.#cache.source(source)),
      startedAt: caching?.startedAt ?? 0,
    };
  }
}

function refusal({ route }: Match, alternates: Alternates): Problem {
  const formats = alternates.formats.map(({ extension, mediaType, url }) => ({ extension, mediaType, url }));
  const options = { members: { formats }, headers: { link: linkHeader(alternates) } };
  return route.extension === undefined
    ? new Problem(406, 'This resource is not available in a format that the request accepts.', options)
    : new Problem(404, `This resource is not available as .${route.extension}.`, options);
}
