import type { FastifyInstance } from 'fastify';
import { BUNDLED_ASSETS } from '../models/reserved.ts';
import type { SiteServices } from '../models/site-services.ts';
import { Problem, type Alias, type AliasResolver, type DirectAnswer } from '../negotiation/index.ts';
import { NOTHING_HERE } from '../negotiation/problems.ts';
import { formatAddress, type Destination, type PageDestination } from '../site/addresses.ts';
import type { Ruling } from '../site/hosting/redirects.ts';
import type { SiteAddress } from '../site/hosting/site-address.ts';
import type { PageAddress } from '../site/pages/page-source.ts';
import { createAssetAnswer } from './assets.ts';
import { POSTS_FORMATS, toPostsAlias } from './following.ts';
import { isFromBrowser } from './reading.ts';
import { answerRuling, createRulingFinder, sendRedirect } from './redirects.ts';
import { sendFile } from './send-file.ts';

type Answer = Alias | DirectAnswer | undefined;

/** What the product makes at addresses that are the site's if it has a file there. */
export interface MadeAddresses {
  /** These come before a rule that takes any name. */
  find: (path: string) => Answer;
  /** This comes after every rule. */
  findListing: (address: SiteAddress) => Answer;
}

const toList = (extension?: string): Alias => ({
  route: { entity: 'pages', id: undefined, action: 'list', extension },
});

/** Rewrites the addresses that authors and old links use to the `pages` routes, and serves assets. */
export function routeSiteAddresses(app: FastifyInstance, services: SiteServices, made?: MadeAddresses): void {
  const { site } = services;
  const { formats, views } = app.negotiation;
  const toAsset = createAssetAnswer(app, site);
  const findRuling = createRulingFinder(services);

  function toPage({ page, language, extension }: PageDestination): Alias {
    let address: PageAddress | undefined;
    return {
      route: { entity: 'pages', id: page.id, action: 'read', extension },
      language,
      locate: (wanted) => formatAddress(page.id, (address ??= site.addresses.of(page)), wanted),
    };
  }

  function toEditor({ page }: PageDestination): DirectAnswer {
    return async (request, reply) => {
      const { url } = app.negotiation.readContext(request, reply);
      return sendRedirect(request, reply, url(`admin/pages/${encodeURIComponent(page.id)}/edit`), 303);
    };
  }

  function findBundled(segments: readonly string[]): DirectAnswer | undefined {
    const [first, name, ...rest] = site.routes.enter(segments) ?? [];
    const file =
      first === BUNDLED_ASSETS && name && rest.length === 0 ? views.find(`assets/${name}`) : undefined;
    return file === undefined ? undefined : (request, reply) => sendFile(request, reply, file);
  }

  /** The name `users` is the product's, but has no screen. So a browser is sent on to the site's folder of that name. */
  function findUsersFolder({ segments, search }: SiteAddress): DirectAnswer | undefined {
    if (site.routes.enter(segments)?.join('/') !== 'users' || !site.webPages.home(segments)) return undefined;
    return async (request, reply) => {
      if (!isFromBrowser(request)) throw new Problem(404, NOTHING_HERE);
      const { baseUrl } = app.negotiation.readContext(request, reply);
      const location = `${baseUrl}${segments.join('/')}/${search}`;
      return sendRedirect(request, reply.header('vary', 'Accept'), location, 301);
    };
  }

  /** `/index.rss` and its like are the whole site's. */
  function findSiteIndex(segments: readonly string[], found: PageDestination | undefined): Alias | undefined {
    const format =
      segments.length === 1 && formats.find(({ extension }) => segments[0] === `index.${extension}`);
    if (!format) return undefined;
    // The feed of a default aggregation's home would hold that aggregation only.
    if (POSTS_FORMATS.includes(format.extension) && (!found || found.page.aggregation))
      return toPostsAlias('', format.extension);
    return found ? undefined : toList(format.extension);
  }

  function findGenerated(segments: readonly string[], found: Destination | undefined): Answer {
    if (found) return 'page' in found ? findSiteIndex(segments, found) : undefined;
    return findSiteIndex(segments, undefined) ?? made?.find(segments.join('/'));
  }

  /** A rule with the status 200 serves its target at the address that was asked for, and in that format. */
  function toRewritten(destination: Destination, { format }: Ruling, { segments }: SiteAddress): Answer {
    if ('asset' in destination) return toAsset(destination.asset, { isAtOwnAddress: false });
    const isPicture = formats.some(
      ({ extension, byExtensionOnly }) => byExtensionOnly && extension === format,
    );
    // A rule names its target's file, but an address with no extension is still negotiated.
    const isNegotiated = destination.extension === 'html' && !segments.at(-1)?.includes('.');
    const usual = isNegotiated ? undefined : destination.extension;
    return toPage({ ...destination, extension: isPicture ? usual : (format ?? usual) });
  }

  const resolve: AliasResolver = ({ segments, isFolder, query, search, baseUrl }) => {
    const [first = ''] = segments;
    const bundled = findBundled(segments);
    if (bundled) return bundled;
    const isTop =
      segments.length === 0 || (segments.length === 1 && /^(?:l|default\.aspx|sobekcm\.aspx)$/i.test(first));
    if (isTop && /^[hljxt]e./i.test(query.m ?? '')) {
      const old = site.addresses.resolveMode(query.m ?? '');
      return old && toPage(old);
    }
    // A site's search.json is its own script's index, and has no use for a query.
    const isSearch =
      query.q !== undefined && /^search\.(?:json|xml)$/.test(site.routes.enter(segments)?.join('/') ?? '');
    // Nor has its page search.md, and llms.txt sends agents to that address.
    const isAgentsSearch =
      query.q !== undefined &&
      site.sourceChoice.hasMarkdown &&
      site.routes.enter(segments)?.join('/') === 'search.md';
    if (isSearch || isAgentsSearch) return undefined;

    const address = { segments, isFolder, search };
    const found = site.addresses.resolve(segments, isFolder);
    if (found && 'page' in found && query.edit === '') return toEditor(found);
    const generated = findGenerated(segments, found);
    const ruling = findRuling(address, baseUrl);
    if (ruling && !(generated && ruling.isGeneral())) {
      const rewritten = ruling.status === 200 ? ruling.destination : undefined;
      return rewritten ? toRewritten(rewritten, ruling, address) : answerRuling(services, ruling);
    }
    if (generated) return generated;
    const hasOtherLanguage = found && 'page' in found && found.isLanguageOpen && (query.l ?? query.variant);
    if (hasOtherLanguage) return toPage({ ...found, language: undefined });
    if (found) return 'page' in found ? toPage(found) : toAsset(found.asset, { isAtOwnAddress: true });
    return segments.length === 0 ? toList() : (findUsersFolder(address) ?? made?.findListing(address));
  };
  app.aliases(resolve);
}
