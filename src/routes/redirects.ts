import type { FastifyReply, FastifyRequest } from 'fastify';
import type { SiteServices } from '../models/site-services.ts';
import { Problem, type ActionContext, type DirectAnswer } from '../negotiation/index.ts';
import { NOTHING_HERE } from '../negotiation/problems.ts';
import { AddressMemory } from '../site/address-memory.ts';
import type { PageDestination } from '../site/addresses.ts';
import { findOwnBaseUrl, findRuling, locateInFormat, type Ruling } from '../site/hosting/redirects.ts';
import { decodePath } from '../site/hosting/rule.ts';
import { writePath, type SiteAddress } from '../site/hosting/site-address.ts';
import { findWantedFormat, isFromBrowser } from './reading.ts';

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

/** The page that a redirect ends at, if its address as the rule writes it may not give the format that is wanted. */
function findPageToReformat(
  { url, destination, end, format }: Ruling,
  { route }: ActionContext,
): PageDestination | undefined {
  if (!url || !end || !destination || 'asset' in destination) return undefined;
  // The address asks for HTML, or the rule is about this very format.
  if (route.extension !== undefined && format === undefined) return undefined;
  const isDirect = decodePath(url.pathname).endsWith(writePath(end));
  const isNegotiatedThere = isDirect && format === undefined && destination.extension === undefined;
  return isNegotiatedThere ? undefined : destination;
}

/** Answers a ruling that is a redirect or an error. A redirect to a page keeps the format that was asked for. */
export function answerRuling({ site }: SiteServices, ruling: Ruling): DirectAnswer {
  const { status, url, textUrl } = ruling;
  return async (request, reply) => {
    if (status >= 400 || !url)
      throw new Problem(status, status === 404 ? NOTHING_HERE : 'This is no longer here.');
    if (textUrl) {
      const { href } = isFromBrowser(request) ? url : textUrl;
      return sendRedirect(request, reply.header('vary', 'Accept'), href, status);
    }
    const context = request.server.negotiation.readContext(request, reply);
    const page = findPageToReformat(ruling, context);
    if (!page) return sendRedirect(request, reply, url.href, status);
    if (context.route.extension === undefined && !context.query.format) reply.header('vary', 'Accept');
    const { extension = 'html', byExtensionOnly } = findWantedFormat(context) ?? {};
    const isAsWritten = extension === 'html' || extension === page.extension || byExtensionOnly;
    const location = isAsWritten
      ? url.href
      : locateInFormat(site, page, extension, url, new URL(context.baseUrl));
    return sendRedirect(request, reply, location, status);
  };
}
