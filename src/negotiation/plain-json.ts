/**
 * The commonest reply of an API, made with the least work: a model alone, as JSON, at an address that needs no decoding.
 * It is the reply that the rest of `Presenter` would give, and a property test compares the two.
 */
import type { OutgoingHttpHeaders } from 'node:http';
import { json } from '../formats/json.ts';
import { isConditional } from './conditions.ts';
import { queryOf, writeQuery } from './context.ts';
import type { Exchange } from './exchange.ts';
import { copyHeaders, findLiveHeaders } from './fastify-internals.ts';
import { listLinked } from './headers.ts';
import type { Model } from './model.ts';
import type { OfferedFormats } from './offered-formats.ts';
import { isCompressible, mergeVary, tagJson, wouldCompress } from './representation.ts';

/** The headers that follow from an address. */
interface PlainAddress {
  location: string;
  links: string;
  /** Whether it ends in `.json`. */
  isNamed: boolean;
}

// Short enough that no limit on the length of a header applies.
const LONGEST_ADDRESS = 160;
const PLAIN_PATH = /^(?:\/[\w-]+)+(?:\.json)?$/;
const EXTENSION = '.json';
/** The app's own value of one of these has to be weighed against the plugin's. */
const WEIGHED_HEADERS = new Set(['etag', 'link', 'content-language', 'content-location']);

function readAddress(
  { request, endpoint, route }: Exchange,
  { formats }: OfferedFormats,
): PlainAddress | undefined {
  const { url } = request;
  const mark = url.indexOf('?');
  const path = mark === -1 ? url : url.slice(0, mark);
  if (!endpoint.takesExtension || route.mount.hasBaseUrl || !PLAIN_PATH.test(path)) return undefined;
  const query = mark === -1 ? undefined : queryOf(request);
  const search = query ? writeQuery(query) : '';
  if (query?.format !== undefined || path.length + search.length > LONGEST_ADDRESS) return undefined;
  const isNamed = path.endsWith(EXTENSION);
  const stem = isNamed ? path.slice(0, -EXTENSION.length) : path;
  let links = '';
  for (const { extension, rest } of listLinked(formats, json))
    links += `${links ? ', <' : '<'}${stem}.${extension}${search}${rest}`;
  return { location: stem + EXTENSION + search, links, isNamed };
}

function writeVary(own: OutgoingHttpHeaders, { isNamed }: PlainAddress, byEncoding: boolean): string {
  const byAccept = byEncoding ? 'Accept, Accept-Encoding' : 'Accept';
  const vary = isNamed ? (byEncoding ? 'Accept-Encoding' : '') : byAccept;
  return own.vary === undefined ? vary : mergeVary(String(own.vary), vary);
}

/** Sets the headers and gives the body. It does neither where the request needs more, as a 304 or compression does. */
export function writePlainJson(
  exchange: Exchange,
  model: Model,
  offered: OfferedFormats,
  language: string,
): string | undefined {
  const { request, reply, endpoint, policy } = exchange;
  const asked = request.headers;
  const address = readAddress(exchange, offered);
  const headers = findLiveHeaders(reply);
  if (!address || !headers || !offered.isJsonSerialized || isConditional(asked)) return undefined;
  if (!address.isNamed && offered.chooseFormat(asked.accept) !== json) return undefined;
  const own = copyHeaders(reply);
  for (const name in own)
    if (WEIGHED_HEADERS.has(name) || (name in policy && name !== 'cache-control')) return undefined;
  const body = model.serialize();
  if (endpoint.isCompressed && wouldCompress(body, asked)) return undefined;

  headers['x-content-type-options'] ??= 'nosniff';
  headers['content-language'] = language;
  for (const name in policy) headers[name] = own[name] ?? policy[name];
  headers['content-location'] = address.location;
  headers.etag = `"${tagJson(body)}"`;
  if (address.links) headers.link = address.links;
  const vary = writeVary(own, address, endpoint.isCompressed && isCompressible(body));
  if (vary) headers.vary = vary;
  return body;
}
