import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Format } from '../formats/format.ts';
import { joinPath, splitExtension, splitPath } from './address.ts';
import { baseUrlOf, queryOf, writeQuery, type ActionContext } from './context.ts';
import { LanguageChoice } from './language.ts';
import { problemFormat } from './problems.ts';
import type { Match } from './router.ts';

/** Where the plugin is mounted, and what it can write. */
export interface Mount {
  prefix: string;
  baseUrl: string | undefined;
  formats: readonly Format[];
  language: string;
}

/** One request on its way through the plugin. */
export interface Exchange {
  context: ActionContext;
  isRead: boolean;
  /** The format that the address asks for, by extension or by `?format=`. */
  namedFormat: Format | undefined;
  /** A script that writes and takes anything would rather have data than a page. */
  prefersData: boolean;
  /** What the handler and the view said that the reply depends on. */
  sources: Set<string>;
}

export function segmentsOf(request: FastifyRequest, prefix: string): string[] {
  // A proxy may send the whole URL as the request's target.
  const url = request.url.startsWith('/') ? request.url : request.url.replace(/^\w+:\/\/[^/?]*/, '');
  return splitPath(url).slice(splitPath(prefix).length);
}

/** An error page has to be written even for a request whose address or Host is the error. */
function orElse<Value>(read: () => Value, fallback: Value, isForgiving: boolean): Value {
  try {
    return read();
  } catch (error) {
    if (isForgiving) return fallback;
    throw error;
  }
}

/** Without a match, the exchange is good for reporting an error. */
export function openExchange(
  request: FastifyRequest,
  reply: FastifyReply,
  mount: Mount,
  match?: Match,
): Exchange {
  const segments = orElse(() => segmentsOf(request, mount.prefix), [], !match);
  const baseUrl = mount.baseUrl ?? orElse(() => baseUrlOf(request, mount.prefix), `${mount.prefix}/`, !match);
  const extensions = mount.formats.map((format) => format.extension);
  const [, extension] = splitExtension(segments.at(-1) ?? '', extensions);
  const route = match?.route ?? { entity: '', id: undefined, action: '', extension };
  const query = queryOf(request);
  const named = route.extension ?? query.format?.toLowerCase();
  const namedFormat = mount.formats.find((format) => format.extension === named);
  const isRead = request.method === 'GET' || request.method === 'HEAD';
  const prefersData = !isRead && !request.headers['content-type']?.includes('x-www-form-urlencoded');
  const sources = new Set<string>();

  const context: ActionContext = {
    id: route.id ?? '',
    route,
    query,
    body: request.body,
    baseUrl,
    languages: new LanguageChoice(
      query.l || match?.language,
      request.headers['accept-language'],
      mount.language,
    ),
    link: (changes) => baseUrl + joinPath(segments) + writeQuery({ ...query, ...changes }),
    dependsOn: (source) => void sources.add(source),
    isBrowser: () => problemFormat(namedFormat, request.headers.accept, prefersData).extension === 'html',
    request,
    reply,
  };
  return { context, isRead, namedFormat, prefersData, sources };
}
