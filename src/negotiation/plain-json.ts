/**
 * The commonest reply of an API, made with the least work: a model alone, as JSON, at an address that needs no decoding.
 * It has the headers that `Presenter` would give it, and a property test compares the two.
 */
import { json } from '../formats/json.ts';
import { queryOf, writeQuery } from './context.ts';
import type { Exchange } from './exchange.ts';
import { addHandlerHeaders, contentTypeOf, listLinked } from './headers.ts';
import type { OfferedFormats } from './offered-formats.ts';
import type { Headers } from './representation.ts';

// Short enough that no limit on the length of a header applies.
const LONGEST_ADDRESS = 160;
const PLAIN_PATH = /^(?:\/[\w-]+)+(?:\.json)?$/;
const EXTENSION = '.json';
const CONTENT_TYPE = contentTypeOf(json);

/** Undefined where the request needs more than this, as another format or a base URL does. */
export function writePlainHeaders(
  exchange: Exchange,
  offered: OfferedFormats,
  language: string,
): Headers | undefined {
  const { request, reply, endpoint, route, policy } = exchange;
  if (!endpoint.takesExtension || !offered.isJsonSerialized || route.mount.hasBaseUrl) return undefined;
  const { url } = request;
  const mark = url.indexOf('?');
  const path = mark === -1 ? url : url.slice(0, mark);
  if (!PLAIN_PATH.test(path)) return undefined;
  const isNamed = path.endsWith(EXTENSION);
  if (!isNamed && offered.chooseFormat(request.headers.accept) !== json) return undefined;
  const query = mark === -1 ? undefined : queryOf(request);
  const search = query ? writeQuery(query) : '';
  if (query?.format !== undefined || path.length + search.length > LONGEST_ADDRESS) return undefined;

  const stem = isNamed ? path.slice(0, -EXTENSION.length) : path;
  const headers: Headers = {
    'content-type': CONTENT_TYPE,
    'x-content-type-options': 'nosniff',
    'content-language': language,
    'cache-control': '',
    'content-location': stem + EXTENSION + search,
  };
  if (!isNamed) headers.vary = 'Accept';
  for (const name in policy) headers[name] = policy[name] ?? '';
  for (const { extension, rest } of listLinked(offered.formats, json)) {
    const link = `<${stem}.${extension}${search}${rest}`;
    headers.link = headers.link === undefined ? link : `${headers.link}, ${link}`;
  }
  addHandlerHeaders(headers, reply.getHeaders(), exchange.hookHeaders);
  return headers;
}
