// The feeds and the calendar that the skin offers under a page.
import type { PageFilter } from '../../catalog/catalog.ts';
import { writeQuery } from '../../negotiation/context.ts';
import { formatAddress } from '../../site/addresses.ts';
import { encodePath } from '../../site/files/names.ts';
import type { PageAddress, PageSource } from '../../site/pages/page-source.ts';
import type { Site } from '../../site/site.ts';
import { findSectionOf } from '../pages/homes.ts';
import { hasCalendar } from '../pages/posts.ts';
import type { SiteServices } from '../site-services.ts';
import { ifIndexed } from './if-indexed.ts';

/** Something to follow. `locate` gives its address in a format, relative to the base URL. */
export interface Subscription {
  kind: 'posts' | 'changes' | 'calendar' | 'files';
  locate: (extension: string) => string;
}

type HomeAddress = { id: string; address: PageAddress };

const locateHome =
  ({ id, address }: HomeAddress): Subscription['locate'] =>
  (extension) =>
    formatAddress(id, address, extension);

/** It is remembered, so that an edit to a home does not drop the cached replies of all the pages under it. */
function findHome(site: Site, aggregation: string | null, folder: string[]): HomeAddress | undefined {
  return site.remember(`home of ${JSON.stringify(aggregation ?? folder)}`, () => {
    const home = aggregation ? site.findPage(aggregation) : site.webPages.home(folder);
    return home && { id: home.id, address: site.addresses.of(home) };
  });
}

/** The posts that a page is among. */
function locateNeighbours(site: Site, source: PageSource): Subscription['locate'] {
  const folder = findSectionOf(site, source);
  const home =
    source.aggregation || folder.length > 0 ? findHome(site, source.aggregation, folder) : undefined;
  if (home) return locateHome(home);
  const path = folder.join('/');
  if (path !== '' && site.routes.isOutside(path))
    return (extension) => `${encodePath(path)}/index.${extension}`;
  return (extension) => `index.${extension}${writeQuery({ folder: path || undefined })}`;
}

/** `under` is given for a home. */
export async function listSubscriptions(
  services: SiteServices,
  source: PageSource,
  under: PageFilter | undefined,
): Promise<Subscription[]> {
  const { site, catalog } = services;
  const posts = under
    ? locateHome({ id: source.id, address: site.addresses.of(source) })
    : locateNeighbours(site, source);
  // The pages of an aggregation that has no configuration are `noindex`, and so are never posts.
  const hasPosts =
    !source.aggregation || site.aggregations.find(source.aggregation)?.configuration !== undefined;
  const hasDates =
    under && (await ifIndexed(catalog, () => hasCalendar(services, { filter: under, home: source.id })));
  return [
    ...(hasPosts ? [{ kind: 'posts' as const, locate: posts }] : []),
    {
      kind: 'changes',
      locate: (extension) =>
        site.routes.locate(`pages/${encodeURIComponent(source.id)}/changes.${extension}`),
    },
    ...(hasDates ? [{ kind: 'calendar' as const, locate: posts }] : []),
  ];
}
