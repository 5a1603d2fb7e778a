import { beingReplaced } from '../catalog/availability.ts';
import { splitExtension } from '../formats/split-extension.ts';
import { findNearMatches } from '../models/pages/near-matches.ts';
import type { SiteServices } from '../models/site-services.ts';
import { Problem, type ActionContext } from '../negotiation/index.ts';
import { isReadMethod } from '../negotiation/inquiry.ts';
import { NOTHING_HERE } from '../negotiation/problems.ts';
import { ifReadable } from '../site/files/site-error.ts';
import { readSiteAddress, type SiteAddress } from '../site/hosting/site-address.ts';
import { HTML_ENDING } from '../site/pages/link-keys.ts';
import { fromPageId } from '../site/pages/page-id.ts';
import type { Site } from '../site/site.ts';

/** The segments of the page that an address would lead to. Undefined where it is rather that of an asset. */
function guessPage({ routes, options }: Site, { segments, isFolder }: SiteAddress): string[] | undefined {
  const [entity, id] = routes.read(segments) ?? [];
  if (entity === 'pages' && id !== undefined) return fromPageId(id);
  if (isFolder) return [...segments];
  const [stem, extension] = splitExtension(segments.at(-1) ?? '', options.extensions);
  const name = stem.replace(HTML_ENDING, '');
  const isAsset =
    /^(?:jpg|png)$/.test(extension ?? '') || (!extension && /\.[a-z][a-z\d]{1,10}$/i.test(name));
  return isAsset ? undefined : [...segments.slice(0, -1), name];
}

/** A 404 would tell robots and caches that a page is gone for good, when the folder is only being replaced. */
export async function refuseWhileAway({ site, absences }: SiteServices, address: SiteAddress): Promise<void> {
  const page = guessPage(site, address);
  const isWithheld = [address.segments, page ?? address.segments].some((segments) =>
    ifReadable(() => site.folder.explain(segments, site.options.webcontent)),
  );
  if (isWithheld || !(await absences.isPassing(page, address))) return;
  throw beingReplaced();
}

/** Has the last word on a public 404: it may be a 503, and else it names the pages that may have been meant. */
export async function reviseNotFound(
  services: SiteServices,
  problem: Problem,
  { request, baseUrl }: ActionContext,
): Promise<Problem> {
  const { site } = services;
  if (problem.statusCode !== 404 || problem.message !== NOTHING_HERE || !isReadMethod(request.method))
    return problem;
  const address = readSiteAddress(request.url);
  const isPagesRoute = site.routes.read(address.segments)?.[0] === 'pages';
  if (!isPagesRoute && site.addresses.isProducts(address.segments)) return problem;
  try {
    await refuseWhileAway(services, address);
    const page = guessPage(site, address);
    const suggestions = page ? await findNearMatches(services, baseUrl, page) : [];
    return suggestions.length > 0 ? new Problem(404, NOTHING_HERE, { members: { suggestions } }) : problem;
  } catch (error) {
    // Without the database, it is still a 404.
    return error instanceof Problem ? error : problem;
  }
}
