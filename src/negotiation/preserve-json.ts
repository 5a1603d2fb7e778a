/** Under `preserveJson`: who may have been getting JSON from a route before it was negotiated, and so must go on getting it. */
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Format } from '../formats/format.ts';
import { queryOf } from './context.ts';
import type { Endpoint, NegotiatedRoute } from './endpoint.ts';
import { matchOrdinaryRoute } from './exchange.ts';
import type { OfferedFormats } from './offered-formats.ts';
import { setHeaders } from './representation.ts';

const MAY_NAME_FORMAT = /[.?%]/;
const VARY = { vary: 'Accept' };

/** A `?format=` that names none of the route's formats may well mean something to its handler. */
function readNamedFormat(
  route: NegotiatedRoute,
  endpoint: Endpoint,
  request: FastifyRequest,
  formats: readonly Format[],
): string | undefined {
  if (!MAY_NAME_FORMAT.test(request.url)) return undefined;
  const { extension } = matchOrdinaryRoute(route, request).match.route;
  if (extension !== undefined || endpoint.ownsFormatParameter) return extension;
  const parameter = queryOf(request).format?.toLowerCase();
  return formats.find((format) => format.extension === parameter)?.extension;
}

/** Whether the reply is to be left to Fastify. If so, it only gains the `Vary` that a shared cache needs. */
export function keepsJson(
  route: NegotiatedRoute,
  reply: FastifyReply,
  { formats, chooseFormat }: Pick<OfferedFormats, 'formats' | 'chooseFormat'>,
): boolean {
  const { request } = reply;
  if (!route.ordinary?.preservesJson) return false;
  const named = readNamedFormat(route, route.ordinary, request, formats);
  if ((named ?? chooseFormat(request.headers.accept)?.extension) !== 'json') return false;
  if (named === undefined) setHeaders(reply, VARY);
  return true;
}
