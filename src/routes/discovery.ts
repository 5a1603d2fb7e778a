import type { FastifyInstance } from 'fastify';
import { FEEDS, listSitemap, offerFeeds } from '../models/discovery.ts';
import { inputOf } from '../models/inputs.ts';
import { FROM_ONE } from '../models/list-query.ts';
import { LlmsFullText, type FullTextSources } from '../models/llms/full-text.ts';
import { LlmsIndex } from '../models/llms/llms-index.ts';
import { locateFullText, locateIndex } from '../models/llms/outline.ts';
import { described } from '../models/schemas.ts';
import { FILES_SOURCE, INDEX_SOURCE, type SiteServices } from '../models/site-services.ts';
import { untilHangUp } from '../negotiation/hang-up.ts';
import { offer, type Alias } from '../negotiation/index.ts';
import type { Site } from '../site/site.ts';
import { action, type ActionParts } from './action.ts';
import { wordsOf } from './reading.ts';

const OPENSEARCH = 'application/opensearchdescription+xml';
const PART_QUERY = inputOf({ part: described(FROM_ONE, 'One of the files that a long one is split into') });

type DiscoveryFile = ActionParts<typeof PART_QUERY, never> & { path: string };

function findFolderFile({ routes }: Site, address: string): Alias | undefined {
  const [, folder, entity] = /^(.*\/)(llms|llms-full)\.txt$/s.exec(address) ?? [];
  if (!folder || !entity || !routes.isOutside(address)) return undefined;
  return {
    route: { entity, id: folder, action: 'read', extension: 'txt' },
    locate: () => (entity === 'llms' ? locateIndex(folder) : locateFullText(folder)),
  };
}

/**
 * What tells robots and readers about the site. These have no routes, since a site's own file of the same
 * name comes first: the function that is returned finds one by its address.
 */
export function routeDiscovery(
  app: FastifyInstance,
  services: SiteServices,
  sources: FullTextSources,
): (name: string) => Alias | undefined {
  const { site, description } = services;
  const llms = new LlmsIndex(services);
  const fullText = new LlmsFullText(services, llms, sources);
  const aliases = new Map<string, Alias>();

  function add(entity: string, formats: string[], file: DiscoveryFile): void {
    const { path: address } = file;
    const list = action<typeof PART_QUERY, never>({
      ...file,
      hasAliases: true,
      handler(context, input) {
        context.dependsOn(FILES_SOURCE);
        context.dependsOn(INDEX_SOURCE);
        return file.handler(context, input);
      },
    });
    // A folder has an `llms.txt` and an `llms-full.txt` too, with its path for an id.
    const actions = { list, ...(entity.startsWith('llms') && { read: list.handler }) };
    app.resource(entity, actions, { addresses: [], shared: true, formats });
    const locate = (extension: string): string =>
      address.includes('.') ? address : `${site.routes.locate(address)}.${extension}`;
    for (const extension of formats.length > 1 ? [undefined, ...formats] : formats) {
      const route = { entity, id: undefined, action: 'list', extension };
      aliases.set(extension ? locate(extension) : site.routes.locate(address), { route, locate });
      // Robots look for a file at the top, and a client of the API where the other routes are.
      if (address.includes('.')) aliases.set(site.routes.locate(address), { route, locate });
    }
  }

  const about = (): object => ({ name: site.name, description });
  add('sitemap', ['xml'], {
    path: 'sitemap.xml',
    summary: 'The pages that robots may index',
    query: PART_QUERY,
    handler: ({ baseUrl }, { query }) => listSitemap(services, baseUrl, query.part),
  });
  add('robots', ['txt'], { path: 'robots.txt', summary: 'Rules for robots', handler: about });
  add('llms', ['txt'], {
    path: 'llms.txt',
    summary: 'The site’s pages as Markdown links, for agents',
    query: PART_QUERY,
    handler: ({ id, baseUrl }, { query }) => llms.read(id, query.part ?? 1, baseUrl),
  });
  add('llms-full', ['txt'], {
    path: 'llms-full.txt',
    summary: 'The Markdown of every page that llms.txt lists, streamed',
    shapes: ['text'],
    statuses: { 503: 'The site is being indexed' },
    async handler({ id: folder, baseUrl, reply }) {
      const text = await fullText.open({ folder, baseUrl, signal: untilHangUp(reply) });
      return text && offer(about(), { text: () => text, modified: () => services.catalog.modified() });
    },
  });
  add('opensearch', ['xml'], {
    path: 'opensearch.xml',
    summary: 'The OpenSearch description',
    sends: [OPENSEARCH],
    handler: () => offer(about(), { headers: { 'content-type': `${OPENSEARCH}; charset=utf-8` } }),
  });
  add('feeds', ['html', 'json', 'xml'], {
    path: 'rss',
    summary: 'The site’s feeds',
    model: FEEDS,
    handler: (context) => offerFeeds(site, context.baseUrl, wordsOf(context).say),
  });
  return (name) => aliases.get(name) ?? findFolderFile(site, name);
}
