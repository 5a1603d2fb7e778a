import { splitExtension } from '../formats/split-extension.ts';
import type { Aggregations } from './aggregations/aggregations.ts';
import type { SiteFolder } from './files/folder.ts';
import { encodePath, isHomeName, isWithin, looseName, parentOf } from './files/names.ts';
import { toLanguage } from './language-tags.ts';
import type { SiteOptions } from './options.ts';
import { HTML_ENDING } from './pages/link-keys.ts';
import { fromPageId } from './pages/page-id.ts';
import type { PageAddress, PageSource } from './pages/page-source.ts';
import type { WebPages } from './pages/web-pages.ts';
import type { ProductRoutes } from './product-routes.ts';
import { familyOf, splitLanguageSuffix } from './sources/sources.ts';

export interface PageDestination {
  page: PageSource;
  /** Given when the address names one variant. */
  language?: string;
  extension?: string;
  /** Whether `?l=` may choose another language all the same, as the address is also the page's own in that format. */
  isLanguageOpen?: boolean;
}

export type Destination = PageDestination | { asset: string };

interface AddressesParts {
  folder: SiteFolder;
  options: SiteOptions;
  routes: ProductRoutes;
  webPages: WebPages;
  aggregations: Aggregations;
}

// The first letter of SobekCM's old ?m= parameter.
const MODE_FORMATS: Record<string, string | undefined> = {
  h: undefined,
  l: undefined,
  j: 'json',
  x: 'xml',
  t: 'txt',
};

/** Site addresses, in both directions: what an address leads to, and which address a page has. */
export class Addresses {
  readonly #parts: AddressesParts;
  readonly #reserved: Set<string>;

  constructor(parts: AddressesParts) {
    this.#parts = parts;
    this.#reserved = new Set([...parts.routes.topNames, ...parts.options.reserved.files.map(familyOf)]);
  }

  /**
   * Undefined when the address is one of the product's routes, or leads nowhere. `isFolder` says that it ends in a
   * slash.
   */
  resolve(segments: readonly string[], isFolder: boolean = false): Destination | undefined {
    const found = this.#resolveLasting(segments, isFolder);
    const isLeftOver = !found && this.#parts.routes.read(segments) && !this.isProducts(segments);
    return isLeftOver ? this.#findPage(segments, isFolder) : found;
  }

  /** Whether the product has something here, as at `/search` and `/files/12`. A site's own file may still come first. */
  isProducts(segments: readonly string[]): boolean {
    const { routes, options, aggregations } = this.#parts;
    const [entity, id, action] = routes.read(segments) ?? [];
    if (entity === undefined) return false;
    if (id === undefined || routes.isClosed(segments)) return true;
    // A page that was deleted still has its changes.
    if (entity === 'pages') return action === 'changes' || this.page(fromPageId(id)) !== undefined;
    if (entity === 'aggregations') return aggregations.find(id) !== undefined;
    return options.reserved.members[entity]?.test(id) ?? false;
  }

  /** An old SobekCM address, such as `?m=lehelp_tagging`. */
  resolveMode(mode: string): PageDestination | undefined {
    const [, output = '', path] = /^([hljxt])e(.+)$/.exec(mode.toLowerCase()) ?? [];
    if (!path) return undefined;
    const segments = path.split('_');
    // It cannot tell a folder from an underscore in a file's name.
    for (let split = segments.length - 1; split >= 0; split--) {
      const found = this.#findStem([...segments.slice(0, split), segments.slice(split).join('_')]);
      if (found) return { ...found, extension: MODE_FORMATS[output] };
    }
    return undefined;
  }

  home(): PageSource | undefined {
    const { aggregations, webPages } = this.#parts;
    const code = aggregations.default?.code;
    return (code === undefined ? undefined : this.page([code])) ?? webPages.home([]);
  }

  /** By the segments of its id. `webcontent/` beats an aggregation. */
  page(segments: readonly string[]): PageSource | undefined {
    return this.#parts.webPages.find(segments) ?? this.#parts.aggregations.findPage(segments);
  }

  /** Each address is tried, so that only one that leads back to the page is ever written. */
  of(page: PageSource): PageAddress {
    const stem = this.#stemOf(page);
    if (this.#isUncontested(page)) return { url: encodePath(stem), stem: encodePath(stem), taken: [] };
    const leadsBack = (path: string): boolean => {
      const found = this.#resolveLasting(path.split('/').filter(Boolean), path.endsWith('/'));
      return found !== undefined && 'page' in found && found.page.id === page.id;
    };
    const { options, routes } = this.#parts;
    const folder = parentOf(stem);
    const ownFile =
      page.aggregation || this.#hasOwnFormat(page) ? [] : [this.underWebcontent(page.variants[0].file ?? '')];
    const asHome =
      page.kind === 'home' || this.#parts.webPages.hasHomeName(page) ? [folder && `${folder}/`] : [];
    const bare = this.#splitExtension(stem)[1] ? [] : [stem];
    const url = [...asHome, ...bare, `${stem}.html`, ...ownFile].find(leadsBack);
    const route = routes.locate(`pages/${encodeURIComponent(page.id)}${bare.length > 0 ? '' : '.html'}`);
    return {
      url: url === undefined ? route : encodePath(url),
      stem: encodePath(stem),
      taken: options.extensions.filter((extension) => !leadsBack(`${stem}.${extension}`)),
      ...(routes.prefix && { routePrefix: routes.prefix }),
    };
  }

  /** The address of an asset, relative to the base URL. */
  ofAsset(file: string): string {
    if (!isWithin(file, this.#parts.options.webcontent)) return `design/${encodePath(file)}`;
    const path = this.underWebcontent(file);
    const isReachable =
      !this.#reserved.has(familyOf(path.split('/', 1)[0] ?? '')) || this.resolve(path.split('/'));
    return encodePath(isReachable ? path : `design/webcontent/${path}`);
  }

  underWebcontent(file: string): string {
    const { webcontent } = this.#parts.options;
    return webcontent ? file.slice(webcontent.length + 1) : file;
  }

  /** Under one of the product's names, only a file's exact path and a folder's are sure to stay the site's. */
  #resolveLasting(segments: readonly string[], isFolder: boolean): Destination | undefined {
    const { routes, options, webPages } = this.#parts;
    const [first = ''] = segments;
    if (routes.isClosed(segments)) return undefined;
    const names = routes.read(segments);
    if (names) {
      const home = isFolder ? webPages.home(segments) : undefined;
      if (home) return { page: home };
      const isBareName = names.length === 1 && names[0] === segments.at(-1);
      return isBareName ? undefined : (this.#findFile(segments) ?? this.#findAsHtmlFile(segments));
    }
    if (segments.length === 1 && options.reserved.files.includes(first)) return this.#findFile(segments);
    const found =
      this.#findFile(segments) ?? this.#findDesignAsset(segments) ?? this.#findPage(segments, isFolder);
    // SobekCM puts /l/ before the addresses of signed-in readers.
    const isSignedIn = looseName(first) === 'l' && segments[1] !== 'l';
    return found ?? (isSignedIn ? this.resolve(segments.slice(1), isFolder) : undefined);
  }

  #stemOf({ segments, kind, aggregation }: PageSource): string {
    const [code = '', child = ''] = segments;
    if (kind !== 'info') return segments.join('/');
    return aggregation === this.#parts.aggregations.default?.code ? `info/${child}` : `${code}/info/${child}`;
  }

  /**
   * Whether no route, home or other file can claim its plain address. That is far quicker than trying every address.
   */
  #isUncontested(page: PageSource): boolean {
    const { segments, variants, aggregation } = page;
    const [name, file = ''] = [segments.at(-1) ?? '', variants[0].file];
    if (aggregation || name.includes('.') || this.#parts.webPages.hasHomeName(page)) return false;
    const top = looseName(segments[0] ?? '');
    if (this.#reserved.has(top) || top === 'design') return false;
    return this.#parts.folder.list(parentOf(file)).family(looseName(name)).length === variants.length;
  }

  #splitExtension(name: string): [stem: string, extension?: string] {
    return splitExtension(name, this.#parts.options.extensions);
  }

  #findFile(segments: readonly string[]): Destination | undefined {
    const { folder, options, webPages } = this.#parts;
    const file = folder.findFile(segments, options.webcontent);
    if (!file) return undefined;
    const name = folder.sources.readName(file);
    if (!name) return { asset: file };
    const { page, variant, language } = webPages.findByFile(file) ?? {};
    if (!page) return undefined;
    // `about.html` is also the resource's own address, so only a suffix fixes the language.
    const isSuffixed =
      name.stem !== page.segments.at(-1) || !file.toLowerCase().endsWith(`.${name.extension}`);
    const { ownFormat } = folder.sources.typeOf(file);
    if (!ownFormat) return { page, language: isSuffixed ? language : undefined, extension: 'html' };
    // This address gives the file's own text, even where another file has taken its page.
    return variant ? { page, language, extension: ownFormat, isLanguageOpen: !isSuffixed } : { asset: file };
  }

  /** A page whose own path gives its text, as `search.md` does, has `search.html` for an exact path too. */
  #findAsHtmlFile(segments: readonly string[]): PageDestination | undefined {
    const stem = /^(.+)\.html$/i.exec(segments.at(-1) ?? '')?.[1];
    const path = [...segments.slice(0, -1), stem ?? ''];
    const page = stem ? (this.#parts.webPages.find(path) ?? this.#findAsIndex(path)) : undefined;
    return page && this.#hasOwnFormat(page) ? { page, extension: 'html' } : undefined;
  }

  #hasOwnFormat({ variants: [{ file = '' }] }: PageSource): boolean {
    return this.#parts.folder.sources.typeOf(file).ownFormat !== undefined;
  }

  #findDesignAsset([first = '', top = '', ...rest]: readonly string[]): Destination | undefined {
    const { folder, options } = this.#parts;
    if (looseName(first) !== 'design' || rest.length === 0) return undefined;
    const area = looseName(top);
    const inWebcontent = area === 'webcontent' ? folder.findFile(rest, options.webcontent) : undefined;
    const file = options.webcontent ? folder.findFile([top, ...rest]) : inWebcontent;
    if (!file) return undefined;
    const isSource = folder.sources.isPage(file) && ['webcontent', 'aggregations', 'skins'].includes(area);
    const isConfiguration = area === 'aggregations' && rest.length <= 2 && /\.xml$/i.test(file);
    return isSource || isConfiguration ? undefined : { asset: file };
  }

  #findPage(segments: readonly string[], isFolder: boolean): PageDestination | undefined {
    const last = segments.at(-1) ?? '';
    // As an address, `.htm` asks for HTML whatever the page's file is called.
    const [stem, extension] = /.\.htm$/i.test(last)
      ? [last.slice(0, -4), 'html']
      : this.#splitExtension(last);
    const isTop = segments.length === 0 || (segments.length === 1 && looseName(stem) === 'index');
    const home = isFolder && segments.length > 0 ? this.#parts.webPages.home(segments) : undefined;
    if (home) return { page: home };
    const path = [...segments.slice(0, -1), stem];
    const found = segments.length > 0 ? (this.#findStem(path) ?? this.#findUnderInfo(path)) : undefined;
    const page = found?.page ?? (isTop ? this.home() : undefined);
    return page ? { ...found, page, extension } : this.#findAfterFileName(path, extension);
  }

  /** The llms.txt convention adds the format to the whole name of a page's file, as in `visit.html.md`. */
  #findAfterFileName(path: string[], extension: string | undefined): PageDestination | undefined {
    if (extension === undefined || !HTML_ENDING.test(path.at(-1) ?? '')) return undefined;
    const found = this.#resolveLasting(path, false);
    return found && 'page' in found ? { ...found, extension } : undefined;
  }

  #findStem(segments: string[]): PageDestination | undefined {
    const { webPages } = this.#parts;
    const page = this.page(segments) ?? webPages.home(segments) ?? this.#findAsIndex(segments);
    if (page) return { page };

    const split = splitLanguageSuffix(segments.at(-1) ?? '');
    const language = toLanguage(split?.suffix);
    const translated = split && language ? webPages.find([...segments.slice(0, -1), split.stem]) : undefined;
    const hasLanguage = translated?.variants.some((variant) => variant.language === language);
    return translated && hasLanguage ? { page: translated, language } : undefined;
  }

  /** A generator would have made `README.md` its folder's `index`, so it answers to that name too. */
  #findAsIndex(segments: string[]): PageSource | undefined {
    const isIndex = segments.length > 1 && looseName(segments.at(-1) ?? '') === 'index';
    const home = isIndex ? this.#parts.webPages.home(segments.slice(0, -1)) : undefined;
    return home && !isHomeName(home.segments.at(-1) ?? '') ? home : undefined;
  }

  /** SobekCM also serves an aggregation's pages at `/code/info/child`, and the default one's at `/info/child`. */
  #findUnderInfo(segments: string[]): PageDestination | undefined {
    const { aggregations } = this.#parts;
    const [first = '', second = '', ...rest] = segments;
    if (looseName(first) === 'info' && segments.length > 1) {
      const child = aggregations.default && this.page([aggregations.default.code, second, ...rest]);
      return child ? { page: child } : this.#findStem(segments.slice(1));
    }
    const isInfo = looseName(second) === 'info' && rest.length > 0 && aggregations.find(first);
    return isInfo ? this.#findStem([first, ...rest]) : undefined;
  }
}

/** The address of a page in one format, relative to the base URL. */
export function formatAddress(
  id: string,
  { stem, taken, isOnlyFormat, routePrefix = '' }: PageAddress,
  extension: string,
): string {
  if (isOnlyFormat) return stem;
  return `${taken.includes(extension) ? `${routePrefix}pages/${encodeURIComponent(id)}` : stem}.${extension}`;
}
