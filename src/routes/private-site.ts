import type { FastifyInstance, FastifyRequest } from 'fastify';
import { BUNDLED_ASSETS } from '../models/reserved.ts';
import type { StaffServices } from '../models/staff-services.ts';
import { readSiteAddress } from '../site/hosting/site-address.ts';
import type { Site } from '../site/site.ts';
import { isFromBrowser } from './reading.ts';
import { findReadersAccount, findStaff, refuseAnonymous, requireStaff } from './staff/access.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Set on the staff's routes, which ask for an account themselves or are the way to one. */
    isStaffs?: boolean;
  }
}

/** A load balancer has no account, and these say nothing of the site. */
const PROBES = /^status\/(?:live|ready)$/;

const admitted = new WeakSet<FastifyRequest>();

/** Whether a reply may show the site's own words and design. */
export function maySeeSite(request: FastifyRequest): boolean {
  return (
    request.server.settings.private !== true || admitted.has(request) || findStaff(request) !== undefined
  );
}

function isOpen(app: FastifyInstance, { routes, addresses }: Site, request: FastifyRequest): boolean {
  const { segments, isFolder } = readSiteAddress(request.url);
  const [first, name] = routes.enter(segments) ?? [];
  if (first === BUNDLED_ASSETS) return app.negotiation.views.find(`assets/${name}`) !== undefined;
  // The site's own `admin/setup.html` comes by the staff's routes too.
  if (routes.isClosed(segments)) return request.routeOptions.config.isStaffs === true;
  return PROBES.test(routes.read(segments)?.join('/') ?? '') && !isFolder && !addresses.resolve(segments);
}

/** Makes every read need an account or a token. Call it before the routes are declared. */
export function requireAccounts(app: FastifyInstance, services: StaffServices): void {
  app.addHook('onRequest', async (request, reply) => {
    if (isOpen(app, services.site, request)) return undefined;
    if (!(await findReadersAccount(request, services))) {
      // A script that takes any type would take the sign-in page for what it asked for.
      if (!isFromBrowser(request)) requireStaff({ request });
      return refuseAnonymous(request, reply);
    }
    admitted.add(request);
    return undefined;
  });
}
