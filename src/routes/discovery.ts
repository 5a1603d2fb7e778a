import type { FastifyInstance } from 'fastify';
import { offer, type ActionDescription, type Alias, type Handler, type Offer } from '../negotiation/index.ts';
import { readWholeNumber } from '../models/list-query.ts';
import { isOwnFolder, LlmsIndex } from '../models/llms/llms-index.ts';
import { locateIndex } from '../models/llms/outline.ts';
import { FILES_SOURCE, INDEX_SOURCE, type SiteServices } from '../models/site-services.ts';
import { listSitemap, offerFeeds, FEEDS } from '../models/discovery.ts';

const OPENSEARCH = 'application/opensearchdescription+xml';
const LLMS_TXT = 'llms.txt';
function findFolderIndex(address: string): Alias | undefined {
  if (!address.endsWith(`/${LLMS_TXT}`) || !isOwnFolder(address)) return undefined;
  const folder = address.slice(0, -LLMS_TXT.length);
  return {
    route: { entity: 'llms', id: folder, action: 'read', extension: 'txt' },
    locate: () => locateIndex(folder),
  };
}

/**
 * What tells robots and readers about the site. These have no routes, since a site's own file of the same
 * name comes first: the function that is returned finds one by its address.
 */
export function routeDiscovery(
  app: FastifyInstance,
  services: SiteServices,
): (name: string) => Alias | undefined {
  const { site, description } = services;
  const llms = new LlmsIndex(services);
  const aliases = new Map<string, Alias>();
  const add = (
    entity: string,
    formats: string[],
    described: ActionDescription & { path: string },
    list: Handler,
  ): void => {
    const { path: address } = described;
    const cached: Handler = (context) => {
      context.dependsOn(FILES_SOURCE);
      context.dependsOn(INDEX_SOURCE);
      return list(context);
    };
    // A folder has an `llms.txt` too, with its path for an id.
    const actions = { list: cached, ...(entity === 'llms' && { read: cached }) };
    app.resource(entity, actions, { addresses: [], shared: true, formats, describe: { list: described } });
    const locate = (extension: string): string =>
      address.includes('.') ? address : `${address}.${extension}`;
    for (const extension of formats.length > 1 ? [undefined, ...formats] : formats) {
      const route = { entity, id: undefined, action: 'list', extension };
      aliases.set(extension ? locate(extension) : address, { route, locate });
    }
  };
  const about = (): object => ({ name: site.name, description });
  const openSearch = (): Offer =>
    offer(about(), { headers: { 'content-type': `${OPENSEARCH}; charset=utf-8` } });

  add('sitemap', ['xml'], { path: 'sitemap.xml', summary: 'The pages that robots may index' }, (context) =>
    listSitemap(services, context),
  );
  add('robots', ['txt'], { path: 'robots.txt', summary: 'Rules for robots' }, about);
  add(
    'llms',
    ['txt'],
    { path: LLMS_TXT, summary: 'The site’s pages as Markdown links, for agents' },
    ({ id, query, baseUrl }) => llms.read(id, readWholeNumber(query, 'part', 1) ?? 1, baseUrl),
  );
  add(
    'opensearch',
    ['xml'],
    { path: 'opensearch.xml', summary: 'The OpenSearch description', sends: [OPENSEARCH] },
    openSearch,
  );
  add(
    'feeds',
    ['html', 'json', 'xml'],
    { path: 'rss', summary: 'The site’s feeds', model: FEEDS },
    (context) => offerFeeds(services, context),
  );
  return (name) => aliases.get(name) ?? findFolderIndex(name);
}
