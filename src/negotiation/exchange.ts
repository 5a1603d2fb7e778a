import type { OutgoingHttpHeaders } from 'node:http';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Endpoint, Match, NegotiatedRoute } from './endpoint.ts';
import { copyHeaders } from './fastify-internals.ts';
import { isReadMethod, readInquiry, type Inquiry } from './inquiry.ts';
import type { OfferOptions } from './offer.ts';
import type { Headers } from './representation.ts';

/** The cache's clock before the handler ran, and what tells the sources that were read since. */
export interface CacheStart {
  startedAt: number;
  listTracked: (() => string[]) | undefined;
}

/** A request's path, and what it leads to. */
export interface MatchedAddress {
  segments: string[];
  match: Match;
}

/** One request on its way from its handler to its reply. Its address is read only if something asks, as plain JSON does not. */
export class Exchange {
  readonly route: NegotiatedRoute;
  readonly endpoint: Endpoint;
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
  readonly isRead: boolean;
  /** The headers of the endpoint's cache and cross-origin policy. */
  readonly policy: Headers;
  /** What hooks had set before the handler ran. They will set it again for a cached reply. */
  readonly hookHeaders: OutgoingHttpHeaders;
  /** Absent when the reply must not be cached. */
  caching: CacheStart | undefined;
  /** What came with the model, while the model alone goes through the route's hooks. */
  options: OfferOptions | undefined;
  /** Whether a reply is on its way, which Fastify knows only once it has been written. */
  isAnswered: boolean = false;
  /** Called once every hook has run, so that the headers are final. */
  onSent: (() => void) | undefined;
  #address: MatchedAddress | undefined;
  #inquiry: Inquiry | undefined;

  constructor(
    route: NegotiatedRoute,
    reply: FastifyReply,
    endpoint: Endpoint,
    policy: Headers,
    address?: MatchedAddress,
  ) {
    this.route = route;
    this.endpoint = endpoint;
    this.request = reply.request;
    this.reply = reply;
    this.isRead = isReadMethod(reply.request.method);
    this.policy = policy;
    this.hookHeaders = copyHeaders(reply);
    this.#address = address;
  }

  get match(): Match {
    return this.#readAddress().match;
  }

  get inquiry(): Inquiry {
    if (this.#inquiry) return this.#inquiry;
    const { mount } = this.route;
    const { match, segments } = this.#readAddress();
    this.#inquiry = readInquiry(this.reply, mount, {
      route: match.route,
      language: match.language,
      segments,
      baseUrl: mount.readBaseUrl(this.request),
      ownsFormatParameter: this.endpoint.ownsFormatParameter,
    });
    return this.#inquiry;
  }

  /** Whether the handler has chosen a language or named a source, either of which changes the reply. */
  get isContextUsed(): boolean {
    const inquiry = this.#inquiry;
    return (
      inquiry !== undefined &&
      (inquiry.sources.length > 0 || inquiry.context.languages.matcher() !== undefined)
    );
  }

  get cacheKey(): string {
    return readCacheKey(this.route, this.request);
  }

  #readAddress(): MatchedAddress {
    return (this.#address ??= matchOrdinaryRoute(this.route, this.request));
  }
}

/** An ordinary route's address always leads to its endpoint. */
export function matchOrdinaryRoute(route: NegotiatedRoute, request: FastifyRequest): MatchedAddress {
  const segments = route.mount.readSegments(request);
  return { segments, match: route.match(request, segments) as Match };
}

export function readCacheKey({ cachePrefix, mount }: NegotiatedRoute, request: FastifyRequest): string {
  return cachePrefix + mount.readCacheKey(request);
}

export const EXCHANGE: unique symbol = Symbol('exchange');

declare module 'fastify' {
  interface FastifyRequest {
    [EXCHANGE]: Exchange | null;
  }
}
