import { isIP } from 'node:net';
import type { FastifyRequest } from 'fastify';
import { isSameLoopback } from '../../models/agents/own-address.ts';
import { Problem } from '../../negotiation/index.ts';

/**
 * A hostile page can point its own host name at this server (DNS rebinding), and its `Origin` then agrees with `Host`.
 * So a name counts only if the base URL has it. A number or `localhost` cannot be pointed elsewhere.
 */
function isOwnOrigin(origin: URL, { server, protocol, host }: FastifyRequest): boolean {
  if (origin.origin === URL.parse(server.settings.baseUrl ?? '')?.origin) return true;
  const asked = URL.parse(`${protocol}://${host}`);
  if (!asked || asked.protocol !== origin.protocol) return false;
  const isNumber = isIP(asked.hostname.replace(/^\[|\]$/g, '')) !== 0;
  return isSameLoopback(origin, asked) || (isNumber && origin.origin === asked.origin);
}

/** The refusal of a request from another site's page. Only browsers send `Origin`, so its absence is no fault. */
export function refuseForeignOrigin(request: FastifyRequest): Problem | undefined {
  const { origin } = request.headers;
  const url = URL.parse(origin ?? '');
  if (origin === undefined || (url && isOwnOrigin(url, request))) return undefined;
  return new Problem(
    403,
    'The Origin header is not this site’s. Under a host name, the site needs a base URL.',
  );
}
