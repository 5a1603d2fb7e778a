import type { FastifyReply, FastifyRequest } from 'fastify';
import type { SiteServices } from '../models/site-services.ts';
import { NOTHING_HERE } from '../negotiation/dispatcher.ts';
import { Problem, type DirectAnswer } from '../negotiation/index.ts';
import { AddressMemory } from '../site/address-memory.ts';
import { findOwnBaseUrl, findRuling, locateInFormat, type Ruling } from '../site/hosting/redirects.ts';
import { writePath, type SiteAddress } from '../site/hosting/site-address.ts';
import { findWantedFormat } from './reading.ts';

export type RulingFinder = (address: SiteAddress, baseUrl: string | undefined) => Ruling | undefined;

export function createRulingFinder({ site, moves }: SiteServices): RulingFinder {
  let memory = new AddressMemory<Ruling | undefined>(site);
  let known = moves.oldAddresses;
  return (address, baseUrl) => {
    const { oldAddresses } = moves;
    if (oldAddresses.size === 0 && !site.ruleFiles.mayRedirect(address.segments)) return undefined;
    if (oldAddresses !== known) [memory, known] = [new AddressMemory(site), oldAddresses];
    const { result, keys } = memory.get(`${baseUrl} ${JSON.stringify(address)}`, () =>
      findRuling(site, address, { baseUrl: baseUrl ? new URL(baseUrl) : findOwnBaseUrl(site), oldAddresses }),
    );
    for (const key of keys) site.folder.reads.note(key);
    return result;
  };
}

/** A rule can change, and a page can be moved back, so no browser may remember a redirect for good. */
export function sendRedirect(
  request: FastifyRequest,
  reply: FastifyReply,
  location: string,
  status: number,
): FastifyReply {
  const headers = { ...request.server.negotiation.publicHeaders, 'cache-control': 'no-cache' };
  return reply.headers(headers).redirect(location, status);
}

/** Answers a ruling that is a redirect or an error. A redirect to a page keeps the format that was asked for. */
export function answerRuling({ site }: SiteServices, ruling: Ruling, address: SiteAddress): DirectAnswer {
  const { status, url, destination, end, format } = ruling;
  return async (request, reply) => {
    if (status >= 400 || !url)
      throw new Problem(status, status === 410 ? 'This has gone for good.' : NOTHING_HERE);
    const context = request.server.negotiation.readContext(request, reply);
    const namesFile = /\.\w+$/.test(writePath(address)) && context.route.extension !== undefined;
    if (!end || !destination || 'asset' in destination || (namesFile && !format))
      return sendRedirect(request, reply, url.href, status);
    // An address with no extension is negotiated when the client gets there.
    const isNegotiable =
      !format && destination.extension === undefined && url.pathname.endsWith(encodeURI(writePath(end)));
    const wanted = isNegotiable ? undefined : findWantedFormat(context);
    if (!isNegotiable && !format && !context.query.format) reply.header('vary', 'Accept');
    if (
      !wanted ||
      wanted.extension === 'html' ||
      wanted.byExtensionOnly ||
      wanted.extension === destination.extension
    )
      return sendRedirect(request, reply, url.href, status);
    const location = locateInFormat(site, destination, wanted.extension, url, new URL(context.baseUrl));
    return sendRedirect(request, reply, location, status);
  };
}
