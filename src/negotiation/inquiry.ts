import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Format } from '../formats/format.ts';
import { orElse } from '../formats/or-else.ts';
import { splitExtension } from '../formats/split-extension.ts';
import { joinPath, type Route } from './address.ts';
import { queryOf, writeQuery, type ActionContext } from './context.ts';
import type { Match } from './endpoint.ts';
import { LanguageChoice } from './language.ts';
import type { Mount } from './mount.ts';
import { problemFormat } from './problems.ts';

/** What a request asks for. */
export interface Inquiry {
  context: ActionContext;
  /** The format that the address asks for, by extension or by `?format=`. */
  namedFormat: Format | undefined;
  /** Whether the address names a format, even one that does not exist. */
  isNamed: boolean;
  /** What the handler and the view said that the reply depends on. */
  sources: string[];
}

export function isReadMethod(method: string): boolean {
  return method === 'GET' || method === 'HEAD';
}

/** True for a write that no form sent. If its sender accepts any type, it gets data rather than a page. */
export function prefersData({ method, headers }: FastifyRequest): boolean {
  return !isReadMethod(method) && !headers['content-type']?.includes('x-www-form-urlencoded');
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
    isBrowser: () =>
      problemFormat(namedFormat, request.headers.accept, prefersData(request)).extension === 'html',
    request,
    reply,
  };
  return { context, namedFormat, isNamed: Boolean(named), sources };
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
