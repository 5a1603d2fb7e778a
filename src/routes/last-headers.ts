// The last step of every reply: a redirect keeps the reader's language, a site's own headers are added, and then
// what is private is marked so.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { PRIVATE_HEADERS } from '../negotiation/headers.ts';
import { mergeVary } from '../negotiation/representation.ts';
import { ifReadable } from '../site/files/site-error.ts';
import { AddressMemory } from '../site/address-memory.ts';
import { findRuledHeaders } from '../site/hosting/headers.ts';
import type { RuledHeaders } from '../site/hosting/netlify/headers.ts';
import { readSiteAddress } from '../site/hosting/site-address.ts';
import type { Site } from '../site/site.ts';
import { keepLanguageInRedirect } from './languages.ts';
import { maySeeSite } from './private-site.ts';

/** A CDN obeys these in place of `Cache-Control`. */
const FOR_SHARED_CACHES = /(?:^|-)cdn-cache-control$|^(?:surrogate-control|edge-control|x-accel-expires)$/;
/** An error that was kept for a year, or labelled as the file that is missing, would do harm. */
const ONLY_ON_SUCCESS = /cache-control$|^(?:expires|surrogate-control|content-(?!security).*)$/;
const ONLY_FOR_PUBLIC = /^(?:public|s-maxage=.*|proxy-revalidate|private)$/i;

function addRuled(reply: FastifyReply, headers: RuledHeaders): void {
  // A refusal of the staff's says this, at whatever address.
  if (reply.getHeader('cache-control') === PRIVATE_HEADERS['cache-control']) return;
  const isSuccess = reply.statusCode < 300 || reply.statusCode === 304;
  for (const [name, value] of headers) {
    if (!isSuccess && ONLY_ON_SUCCESS.test(name)) continue;
    const isList = name === 'vary' || name === 'link' || name === 'content-security-policy';
    const own = isList ? reply.getHeader(name)?.toString() : undefined;
    if (value === null) {
      if (own === undefined) reply.removeHeader(name);
    } else if (name === 'vary') reply.header(name, mergeVary(own, value));
    else reply.header(name, own ? `${own}, ${value}` : value);
  }
}

function keepFromSharedCaches(reply: FastifyReply, ruled: RuledHeaders | undefined): void {
  const directives = String(reply.getHeader('cache-control') ?? 'no-cache').split(/\s*,\s*/);
  reply.header(
    'cache-control',
    ['private', ...directives.filter((one) => !ONLY_FOR_PUBLIC.test(one))].join(', '),
  );
  for (const name of ruled?.keys() ?? []) if (FOR_SHARED_CACHES.test(name)) reply.removeHeader(name);
}

function keepFromOtherOrigins(reply: FastifyReply, ruled: RuledHeaders | undefined): void {
  for (const name of ruled?.keys() ?? []) if (name.startsWith('access-control-')) reply.removeHeader(name);
  reply.header('cross-origin-resource-policy', 'same-origin');
}

/** It comes after the server's own cache has taken the reply, so that cache still serves readers of a private site. */
export function createLastHeaders(
  site: Site,
  { isPrivate }: { isPrivate: boolean },
): (request: FastifyRequest, reply: FastifyReply) => void {
  const memory = new AddressMemory<RuledHeaders | undefined>(site);
  let checked = { generation: -1, hasRules: false };

  function findRuled(url: string): RuledHeaders | undefined {
    if (checked.generation !== site.generation) {
      const hasRules = ifReadable(() => site.ruleFiles.headers.length > 0) ?? false;
      checked = { generation: site.generation, hasRules };
    }
    if (!checked.hasRules) return undefined;
    return memory.get(url, () => ifReadable(() => findRuledHeaders(site, readSiteAddress(url)))).result;
  }

  return (request, reply) => {
    keepLanguageInRedirect(site, request, reply);
    const ruled = !isPrivate || maySeeSite(request) ? findRuled(request.url) : undefined;
    if (ruled?.size) addRuled(reply, ruled);
    if (isPrivate || request.headers.authorization !== undefined) keepFromSharedCaches(reply, ruled);
    if (isPrivate) keepFromOtherOrigins(reply, ruled);
  };
}
