import type { Format } from '../formats/format.ts';
import type { FormatChooser } from './accept.ts';
import { fitsLanguages, isStorable, toSource, type CachedReply, type RepresentationCache } from './cache.ts';
import type { CacheStart, Exchange } from './exchange.ts';
import { Representation } from './representation.ts';

export const VIEWS_SOURCE = 'views';

/** A reply that may be cached, and how its format was chosen. */
export interface CacheableReply {
  exchange: Exchange;
  caching: CacheStart;
  format: Format;
  chooseFormat: FormatChooser;
}

function describe(
  representation: Representation,
  { exchange, caching, format }: CacheableReply,
): CachedReply {
  const { context, sources } = exchange.inquiry;
  const matchLanguages = context.languages.matcher();
  return {
    representation,
    format,
    matchLanguages,
    languages: matchLanguages?.(context.request.headers['accept-language']),
    isShared: exchange.endpoint.isShared,
    sources: [...new Set([VIEWS_SOURCE, ...sources, ...(caching.listTracked?.() ?? [])])].map(toSource),
    currentAt: caching.startedAt,
  };
}

/** Caches what is rendered. Requests that arrive while the same representation is being rendered wait for that one. */
export class SharedRenders {
  readonly #cache: RepresentationCache;
  readonly #underway = new Map<string, Promise<CachedReply | undefined>>();

  constructor(cache: RepresentationCache) {
    this.#cache = cache;
  }

  async share<Result>(
    wanted: CacheableReply,
    render: () => Promise<Result>,
  ): Promise<Result | Representation> {
    const { exchange, caching, format, chooseFormat } = wanted;
    const { request, reply, cacheKey } = exchange;
    const key = `${caching.startedAt} ${format.extension} ${cacheKey}`;
    const underway = this.#underway.get(key);
    const shared = underway && (await underway);
    if (shared && fitsLanguages(shared, request.headers)) return shared.representation;

    let variant: CachedReply | undefined;
    const sent = new Promise<CachedReply | undefined>((resolve) => {
      const settle = (): void => {
        if (this.#underway.get(key) === sent) this.#underway.delete(key);
        resolve(undefined);
      };
      // A cookie may be set as late as the last `onSend` hook, so only then is the reply known to be public.
      exchange.onSent = () => {
        if (variant && isStorable(reply.getHeaders())) {
          this.#cache.store(cacheKey, chooseFormat, variant);
          resolve(variant);
        }
        settle();
      };
      reply.raw.once('close', settle);
    });
    if (!reply.raw.destroyed) this.#underway.set(key, sent);
    const result = await render();
    if (result instanceof Representation) variant = describe(result, wanted);
    return result;
  }
}
