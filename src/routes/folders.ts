import type { FastifyInstance } from 'fastify';
import { splitExtension } from '../formats/split-extension.ts';
import { listManualView } from '../models/frame/manual.ts';
import { inputOf, withDefault } from '../models/inputs.ts';
import { LIST_QUERY, toFolderFilter } from '../models/list-query.ts';
import { listOffer } from '../models/pages/list-offer.ts';
import { offerPosts } from '../models/pages/posts.ts';
import type { SiteServices } from '../models/site-services.ts';
import { offer, type Alias, type Handler, type OfferOptions } from '../negotiation/index.ts';
import { encodePath } from '../site/files/names.ts';
import type { SiteAddress } from '../site/hosting/site-address.ts';
import { hasOwnList } from '../site/pages/pages-under.ts';
import { action } from './action.ts';
import { refuseWhileAway } from './not-found.ts';
import { listPagingOf, readerOf } from './reading.ts';
import { findNextPage } from '../negotiation/offer.ts';

const FOLDER_QUERY = inputOf({
  ...LIST_QUERY.properties,
  sort: withDefault(LIST_QUERY.properties.sort, 'title'),
});

/** `/guide/`, `/guide`, `/guide.json` and `/guide/index.json` are all of the folder `guide`. */
function readFolderAddress(
  { segments, isFolder }: SiteAddress,
  extensions: readonly string[],
): [folder: readonly string[], extension?: string] {
  if (isFolder) return [segments];
  const [stem, extension] = splitExtension(segments.at(-1) ?? '', extensions);
  const above = segments.slice(0, -1);
  return [stem === 'index' && extension ? above : [...above, stem], extension];
}

/** A folder that has no index page lists its pages. It has no route: the function that is returned finds it. */
export function routeFolders(
  app: FastifyInstance,
  services: SiteServices,
): (address: SiteAddress) => Alias | undefined {
  const { site, catalog } = services;
  const { handler: read } = action({
    summary: 'The pages under a folder',
    query: FOLDER_QUERY,
    hasAliases: true,
    async handler(context, { query }) {
      const segments = context.id.split('/');
      const fixed = { folder: toFolderFilter(site, segments) };
      await refuseWhileAway(services, { segments, isFolder: true, search: '' });
      await catalog.settled();
      // All that it holds may be parts of other pages.
      if (catalog.indexSync.isReady && (await catalog.count(fixed)) === 0) return undefined;
      const title = segments.at(-1) ?? '';
      const list = await listOffer(services, readerOf(context), listPagingOf(context, query), {
        title,
        path: `${encodePath(context.id)}/`,
        fixed,
        locals: () => ({
          heading: title,
          usualSort: 'title',
          manual: listManualView(site, readerOf(context), segments),
        }),
      });
      const { feed, calendar } = offerPosts(services, context.baseUrl, segments, context.query).options;
      // The feed of posts is not this list, and has no further parts.
      const nextPage: OfferOptions['nextPage'] = (format) =>
        format.isFeed ? undefined : findNextPage(list.options, format);
      return offer(list.model, { ...list.options, feed, calendar, nextPage });
    },
  }) as { handler: Handler };
  app.resource('folders', { read }, { addresses: [], shared: true });

  return (address) => {
    const { segments, isFolder } = address;
    const [folder, extension] = readFolderAddress(address, site.options.extensions);
    const isProducts = site.routes.isStaffs(segments) || (!isFolder && site.addresses.isProducts(segments));
    if (extension === 'html' || isProducts || !hasOwnList(site, folder)) return undefined;
    const path = folder.join('/');
    return {
      route: { entity: 'folders', id: path, action: 'read', extension },
      locate: (wanted) => `${encodePath(path)}/${wanted === 'html' ? '' : `index.${wanted}`}`,
    };
  };
}
