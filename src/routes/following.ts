import type { FastifyInstance } from 'fastify';
import { splitExtension } from '../formats/split-extension.ts';
import { CHANGE_LIST, CHANGES_QUERY, offerChanges } from '../models/changes/list.ts';
import { locateChanges } from '../models/discovery.ts';
import { offerPosts } from '../models/pages/posts.ts';
import { BUNDLED_ASSETS } from '../models/reserved.ts';
import type { SiteServices } from '../models/site-services.ts';
import type { Alias, Handler } from '../negotiation/index.ts';
import { encodePath } from '../site/files/names.ts';
import { hasPagesUnder } from '../site/pages/pages-under.ts';
import { action } from './action.ts';
import { CHANGE_SHAPES, changesReaderOf, pagingOf } from './reading.ts';

/** The formats in which a folder's own address gives what is under it. */
export const POSTS_FORMATS = ['rss', 'atom', 'jsonfeed', 'ics'];

/** The posts of the site, or of a folder, without its home. */
export function toPostsAlias(folder: string, extension: string): Alias {
  const route = { entity: 'posts', id: folder || undefined, action: folder ? 'read' : 'list', extension };
  return { route, locate: (wanted) => `${folder && `${encodePath(folder)}/`}index.${wanted}` };
}

/**
 * The log of changes, and the posts of folders that have no home. A site's own page comes first at these addresses,
 * so they have no routes: the function that is returned finds one.
 */
export function routeFollowing(
  app: FastifyInstance,
  services: SiteServices,
): (path: string) => Alias | undefined {
  const { site } = services;

  const changes = action({
    path: 'changes',
    summary: 'What has happened to the site’s pages, oldest first. As a feed, newest first',
    model: CHANGE_LIST,
    shapes: CHANGE_SHAPES,
    query: CHANGES_QUERY,
    hasAliases: true,
    statuses: {
      410: 'The log cannot go on from that cursor. Start again without it',
      503: 'The site is being indexed',
    },
    handler: (context, { query }) =>
      offerChanges(services, changesReaderOf(context), pagingOf(context, query), {
        title: site.name,
        url: context.baseUrl,
        name: 'site',
      }),
  });
  app.resource('changes', { list: changes }, { addresses: [], shared: true });

  const posts: Handler = ({ id, baseUrl, query }) =>
    offerPosts(services, baseUrl, id ? id.split('/') : [], query);
  app.resource(
    'posts',
    { list: posts, read: posts },
    { addresses: [], shared: true, formats: POSTS_FORMATS },
  );

  return (path) => {
    const [stem, extension] = splitExtension(path, site.options.extensions);
    if (['changes', `${BUNDLED_ASSETS}/changes`].some((name) => stem === site.routes.locate(name))) {
      const route = { entity: 'changes', id: undefined, action: 'list', extension };
      return { route, locate: (wanted) => `${locateChanges(site)}.${wanted}` };
    }
    if (extension === undefined || !POSTS_FORMATS.includes(extension) || !site.routes.isOutside(stem))
      return undefined;
    const folder = stem.replace(/\/index$/, '');
    return hasPagesUnder(site, folder.split('/')) ? toPostsAlias(folder, extension) : undefined;
  };
}
