import type { FastifyInstance } from 'fastify';
import { splitExtension } from '../formats/split-extension.ts';
import { BUNDLED_ASSETS } from '../models/reserved.ts';
import type { SiteServices } from '../models/site-services.ts';
import type { Query } from '../negotiation/context.ts';
import type { Alias } from '../negotiation/index.ts';
import { matchLanguage } from '../formats/match-language.ts';
import type { Destination } from '../site/addresses.ts';
import { encodePath } from '../site/files/names.ts';
import { findRuling, type Ruling } from '../site/hosting/redirects.ts';
import { readSiteAddress, type SiteAddress } from '../site/hosting/site-address.ts';
import { hasOwnList } from '../site/pages/pages-under.ts';
import { MadeFiles, type MadeResource } from './made-files.ts';
import { CONVERTED, hasConverted, listPageFiles, toFileName } from './page-files.ts';

/** The files that answer an address, the usual one first; or a URL on another host; or none that could. */
export type Answering =
  { files: string[]; keepsQuery?: boolean; anchor?: string } | { elsewhere: string } | 'needsServer';

/** The entities whose files have one name and one format. */
const FIXED_ENTITIES = ['llms', 'sitemap', 'robots'];
const LIST_ENTITIES = ['pages', 'folders', 'posts'];
/** A list is no document. */
const DOCUMENT_FORMATS = ['md', 'txt', 'pdf'];

/** Finds the files that stand for an address of the server's, and notes those that are wanted only when linked to. */
export class FileFinder {
  readonly made: MadeFiles;
  /** The files to copy beside the site's assets at their own addresses, with their real paths. */
  readonly copies: Map<string, string> = new Map();
  /** Whether there is an `llms-full.txt`. */
  hasFullText: boolean = false;
  readonly #app: FastifyInstance;
  readonly #services: SiteServices;
  readonly #baseUrl: string;
  readonly #formats: readonly string[];

  constructor(app: FastifyInstance, services: SiteServices, baseUrl: string) {
    this.#app = app;
    this.#services = services;
    this.#baseUrl = baseUrl;
    this.#formats = services.site.options.exportedFormats ?? [];
    this.made = new MadeFiles(services.site);
  }

  /** A style sheet is copied as it is, so what it names must be at that very address. */
  keepAt(url: string): void {
    if (!url.startsWith(this.#baseUrl)) return;
    const { site } = this.#services;
    const { segments } = readSiteAddress(url.slice(this.#baseUrl.length));
    const found = site.addresses.resolve(segments);
    const file = segments.join('/');
    if (found && 'asset' in found && site.addresses.ofAsset(found.asset) !== encodePath(file))
      this.copies.set(file, site.folder.realPath(found.asset));
  }

  findRuling(address: SiteAddress): Ruling | undefined {
    const { site, moves } = this.#services;
    return findRuling(site, address, { baseUrl: new URL(this.#baseUrl), oldAddresses: moves.oldAddresses });
  }

  /** It goes in the server's order. Undefined where the server would answer 404. */
  find(address: SiteAddress): Answering | undefined {
    const { site } = this.#services;
    const { segments, isFolder, search } = address;
    const query: Query = Object.fromEntries(new URLSearchParams(search));
    const file = toFileName(address);
    if (search === '' && this.made.wanted.has(file)) return { files: [file] };
    const bundled = this.#findBundled(segments);
    if (bundled) return bundled;

    const answer = this.#app.negotiation.router.resolveAlias?.({
      segments: [...segments],
      isFolder,
      query,
      search,
    });
    const alias = typeof answer === 'object' ? answer : undefined;
    const isPage = alias?.route.entity === 'pages' && alias.route.action === 'read';
    const ruling = this.findRuling(address);
    const isMade = alias !== undefined && !isPage && alias.route.entity !== 'folders';
    if (ruling && !(isMade && ruling.isGeneral())) return this.#follow(ruling, query);
    if (alias && isPage) return this.#findById(alias, query, file.endsWith(`.${CONVERTED}`));
    if (alias) return this.#findMade(alias, address, query);
    const found = site.addresses.resolve(segments, isFolder);
    if (found && 'asset' in found) return this.#findFiles(found, query);
    return found || site.addresses.isProducts(segments) ? this.#findRoute(segments, query) : undefined;
  }

  #findBundled(segments: readonly string[]): Answering | undefined {
    const [first, name, ...rest] = this.#services.site.routes.enter(segments) ?? [];
    const isBundled = first === BUNDLED_ASSETS && rest.length === 0;
    const source = isBundled ? this.#app.negotiation.views.find(`assets/${name}`) : undefined;
    if (source === undefined) return undefined;
    this.copies.set(segments.join('/'), source);
    return { files: [segments.join('/')] };
  }

  #follow({ status, url, destination, end, format }: Ruling, query: Query): Answering | undefined {
    if (status >= 400) return undefined;
    if (!end) return url && !url.href.startsWith(this.#baseUrl) ? { elsewhere: url.href } : undefined;
    const target =
      destination && 'page' in destination
        ? { ...destination, extension: format ?? destination.extension }
        : destination;
    const found = target ? this.#findFiles(target, query) : this.find(end);
    return typeof found === 'object' && 'files' in found ? { ...found, anchor: url?.hash } : found;
  }

  #chooseFormat(named: string | undefined, query: Query): string | undefined {
    const wanted = named ?? query.format?.toLowerCase();
    if (wanted !== undefined) return this.#formats.includes(wanted) ? wanted : undefined;
    return this.#formats.includes('html') ? 'html' : this.#formats[0];
  }

  #findById({ route, language }: Alias, query: Query, isConverted: boolean = false): Answering | undefined {
    const page = this.#services.site.findPage(route.id ?? '');
    return page && this.#findFiles({ page, language, extension: route.extension }, query, isConverted);
  }

  #findFiles(destination: Destination, query: Query, isConverted: boolean = false): Answering {
    const { site } = this.#services;
    if ('asset' in destination)
      return { files: [decodeURIComponent(site.addresses.ofAsset(destination.asset))], keepsQuery: true };
    const { page: source, language, extension: named } = destination;
    // Authors write `hours.html` for the page, and not for one of its formats.
    const extension = this.#chooseFormat(named === 'html' ? undefined : named, query);
    if (extension === undefined) return 'needsServer';
    const languages = source.variants.flatMap((variant) => variant.language ?? []);
    const asked = [query.variant, query.l, language]
      .map((tag) => tag && matchLanguage(tag, languages))
      .find(Boolean);
    const variant =
      source.variants.find((candidate) => asked && candidate.language === asked) ?? source.variants[0];
    const ending = isConverted && hasConverted(site, variant) ? CONVERTED : extension;
    const files = listPageFiles(site, { source, address: site.addresses.of(source), variant }, ending);
    return { files, keepsQuery: extension === 'html' && query.m === undefined };
  }

  #findMade({ route, locate }: Alias, { segments }: SiteAddress, query: Query): Answering | undefined {
    const { entity, id, extension: named } = route;
    const path = segments.join('/');
    const isFullText = entity === 'llms-full' && id === undefined && this.hasFullText;
    if (FIXED_ENTITIES.includes(entity) || isFullText) {
      const file = decodeURIComponent(locate?.(named ?? '') ?? path);
      return this.#add({ path: file, stem: file.replace(/\.\w+$/, ''), extension: named ?? '' }, query);
    }
    const extension = this.#chooseListFormat(named, query);
    if (!LIST_ENTITIES.includes(entity) || extension === undefined) return 'needsServer';
    // The list that stands in for a missing home has its further parts at its own route.
    if (entity === 'pages' && query.after)
      return this.#findRoute(this.#services.site.routes.locate(`pages.${extension}`).split('/'), query);
    const folder = id ? `${id}/` : '';
    const asked = extension === 'html' ? folder : `${folder}index.${extension}`;
    return this.#add({ path: asked, stem: `${folder}index`, extension, isShort: entity === 'posts' }, query);
  }

  /** The product's routes that need no server are a page's, and the lists of pages and of aggregations. */
  #findRoute(segments: readonly string[], query: Query): Answering | undefined {
    const { site } = this.#services;
    const { routes, options } = site;
    const names = routes.read(segments) ?? [];
    const [entity, id, action] = names;
    const [, named] = splitExtension(segments.at(-1) ?? '', options.extensions);
    if (entity === 'pages' && action !== undefined) return 'needsServer';
    if (entity === 'pages' && id !== undefined)
      return this.#findById({ route: { entity, id, action: 'read', extension: named } }, query);
    const extension = this.#chooseListFormat(named, query);
    if ((entity !== 'pages' && entity !== 'aggregations') || extension === undefined) return 'needsServer';
    const folder = query.folder?.split('/') ?? [];
    // A folder's feed links to `/pages?folder=`, which would be a second list of the same pages.
    if (
      Object.keys(query).length === 1 &&
      folder.length > 0 &&
      extension === 'html' &&
      hasOwnList(site, folder)
    )
      return this.find({ segments: folder, isFolder: true, search: '' });
    const path = routes.locate(names.join('/'));
    return this.#add({ path, stem: path, extension }, query);
  }

  #chooseListFormat(named: string | undefined, query: Query): string | undefined {
    const extension = this.#chooseFormat(named, query);
    return extension === undefined || DOCUMENT_FORMATS.includes(extension) ? undefined : extension;
  }

  #add(resource: MadeResource, query: Query): Answering {
    const file = this.made.add(resource, query);
    return file === undefined ? 'needsServer' : { files: [file] };
  }
}
