import type { OutgoingHttpHeaders } from 'node:http';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Format } from '../formats/format.ts';
import { orElse } from '../formats/or-else.ts';
import { splitExtension } from '../formats/split-extension.ts';
import { joinPath, type Route } from './address.ts';
import { queryOf, writeQuery, type ActionContext } from './context.ts';
import type { Match } from './endpoint.ts';
import { LanguageChoice } from './language.ts';
import type { Mount } from './mount.ts';
import type { OfferOptions } from './offer.ts';
import { problemFormat } from './problems.ts';
import type { Headers } from './representation.ts';

/** What a request asks for. */
export interface Inquiry {
  context: ActionContext;
  isRead: boolean;
  /** The format that the address asks for, by extension or by `?format=`. */
  namedFormat: Format | undefined;
  /** Whether the address names a format, even one that does not exist. */
  isNamed: boolean;
  /** True for a write that no form sent. If its sender accepts any type, it gets data rather than a page. */
  prefersData: boolean;
  /** What the handler and the view said that the reply depends on. */
  sources: string[];
}

/** One request on its way from its handler to its reply. */
export interface Exchange {
  inquiry: Inquiry;
  match: Match;
  /** The headers of the endpoint's cache and cross-origin policy. */
  policy: Headers;
  /** The cache's key and its clock before the handler ran. Absent when the reply must not be cached. */
  caching: { address: string; startedAt: number; listTracked: (() => string[]) | undefined } | undefined;
  /** What hooks had set before the handler ran. They will set it again for a cached reply. */
  hookHeaders: OutgoingHttpHeaders;
  /** What came with the model, while the model alone goes through the route's hooks. */
  options: OfferOptions | undefined;
  /** Whether a reply is on its way, which Fastify knows only once it has been written. */
  isAnswered: boolean;
  /** Called once every hook has run, so that the headers are final. */
  onSent: (() => void) | undefined;
}

export const EXCHANGE: unique symbol = Symbol('exchange');

declare module 'fastify' {
  interface FastifyRequest {
    [EXCHANGE]: Exchange | null;
  }
}

export function isReadMethod(method: string): boolean {
  return method === 'GET' || method === 'HEAD';
}

interface Address extends Pick<Match, 'route' | 'language'> {
  segments: string[];
  baseUrl: string;
  ownsFormatParameter?: boolean;
}

export function readInquiry(reply: FastifyReply, mount: Mount, address: Address): Inquiry {
  const { request } = reply;
  const { route, segments, baseUrl } = address;
  const query = queryOf(request);
  const named = route.extension ?? (address.ownsFormatParameter ? undefined : query.format?.toLowerCase());
  const namedFormat = named ? mount.formats.find((format) => format.extension === named) : undefined;
  const isRead = isReadMethod(request.method);
  const prefersData = !isRead && !request.headers['content-type']?.includes('x-www-form-urlencoded');
  const sources: string[] = [];

  const context: ActionContext = {
    id: route.id ?? '',
    route,
    query,
    body: request.body,
    baseUrl,
    languages: new LanguageChoice(
      query.l || address.language,
      request.headers['accept-language'],
      mount.language(),
    ),
    url: (path) => baseUrl + mount.place(path),
    link: (changes) => baseUrl + joinPath(segments) + writeQuery({ ...query, ...changes }),
    dependsOn: (source) => void sources.push(source),
    isBrowser: () => problemFormat(namedFormat, request.headers.accept, prefersData).extension === 'html',
    request,
    reply,
  };
  return { context, isRead, namedFormat, isNamed: Boolean(named), prefersData, sources };
}

/** For a request that reaches no handler. An error page is written even when the address or Host is the error. */
export function readUnmatchedInquiry(request: FastifyRequest, reply: FastifyReply, mount: Mount): Inquiry {
  const segments = orElse(() => mount.readSegments(request), []);
  const prefix = orElse(() => mount.readPrefix(request), '/');
  const baseUrl = orElse(() => mount.readBaseUrl(request), prefix);
  const [, extension] = splitExtension(segments.at(-1) ?? '', mount.extensions);
  const route: Route = { entity: '', id: undefined, action: '', extension };
  return readInquiry(reply, mount, { route, segments, baseUrl });
}
