import { isDeepStrictEqual } from 'node:util';
import { LRUCache } from 'lru-cache';
import { collapseSpace } from '../html/space.ts';
import { Addresses } from './addresses.ts';
import { Aggregations } from './aggregations/aggregations.ts';
import { Neighbours } from './content/neighbours.ts';
import { NOTHING_SHARED, type Shared } from './content/shared.ts';
import { nameFromHomeTitle } from './content/titles.ts';
import { PageLabels } from './contents/page-labels.ts';
import { SiteFolder } from './files/folder.ts';
import { encodePath, isWithin, parentOf, WHOLE_SITE } from './files/names.ts';
import { EVERYTHING, toChangedKeys } from './files/reads.ts';
import { ifReadable } from './files/site-error.ts';
import { RuleFiles } from './hosting/rule-files.ts';
import { Memory } from './memory.ts';
import type { SiteOptions } from './options.ts';
import { withoutDirectives } from './pages/directives.ts';
import { fromPageId } from './pages/page-id.ts';
import type { PageSource, Variant } from './pages/page-source.ts';
import { readPage, type Page } from './pages/page.ts';
import { WebPages } from './pages/web-pages.ts';
import { ProductRoutes } from './product-routes.ts';
import { readSitemap, type Sitemap } from './sitemap.ts';
import { Skins } from './skins/skins.ts';
import { SourceChoice } from './sources/choice.ts';
import { LanguageFolders } from './translations/language-folders.ts';
import { Translations } from './translations/translations.ts';

// A parsed page takes some ten times the memory of its text.
const MOST_RECENT_CHARACTERS = 1_000_000;
const MOST_RECENT_PAGES = 8;
// An export goes through one folder after another, and does not come back to what it kept of each.
const MOST_REMEMBERED_IN_EXPORT = 250;

/** What a site calls itself: what its titles share, or else the title of its home page. */
function findSiteName({ affixes }: Shared, readHome: () => Page | undefined): string | undefined {
  const shared = affixes.find((affix) => affix.isSuffix) ?? affixes[0];
  const name = shared?.name ?? nameFromHomeTitle(ifReadable(readHome)?.givenTitle ?? '');
  return collapseSpace(withoutDirectives(name ?? '')) || undefined;
}

/** A folder, read as pages, aggregations and skins. It reads only what is asked for, and never writes. */
export class Site {
  readonly options: SiteOptions;
  readonly folder: SiteFolder;
  readonly sourceChoice: SourceChoice;
  readonly webPages: WebPages;
  readonly aggregations: Aggregations;
  readonly skins: Skins;
  readonly routes: ProductRoutes;
  readonly addresses: Addresses;
  readonly neighbours: Neighbours;
  readonly ruleFiles: RuleFiles;
  readonly languageFolders: LanguageFolders;
  readonly translations: Translations = new Translations(this);
  readonly labels: PageLabels = new PageLabels(this);
  /** Rises with every change to the folder. */
  generation: number = 0;
  /** Called after a change with the keys that it has outdated (see `ReadLog`). */
  onOutdated: (keys: Iterable<string>) => void = () => undefined;
  /**
   * Every absolute address that is written into a reply goes through this. An export sets it, to give the address of a
   * file instead, or `NO_LINK` for what only a server can answer.
   */
  toLink: (url: string) => string = (url) => url;
  readonly #memory: Memory;
  readonly #recentPages = new LRUCache<string, { result: Page; keys: Set<string> }>({
    max: MOST_RECENT_PAGES,
    maxSize: MOST_RECENT_CHARACTERS,
    sizeCalculation: ({ result }) => result.markup.source.length + 1,
  });
  #design: unknown;

  constructor(options: SiteOptions) {
    const folder = new SiteFolder(options);
    this.options = options;
    this.folder = folder;
    this.sourceChoice = new SourceChoice(folder, options);
    this.#memory = new Memory(folder.reads, options.exportedFormats && MOST_REMEMBERED_IN_EXPORT);
    this.webPages = new WebPages(folder, options);
    this.aggregations = new Aggregations(folder, options);
    this.skins = new Skins(folder, options);
    this.neighbours = new Neighbours(folder, this.webPages, options);
    this.ruleFiles = new RuleFiles(folder, options);
    this.languageFolders = new LanguageFolders(folder, options);
    this.routes = new ProductRoutes(options);
    this.addresses = new Addresses({
      folder,
      options,
      routes: this.routes,
      webPages: this.webPages,
      aggregations: this.aggregations,
    });
  }

  /** The `name` setting, or else what a plain folder's pages call their site, or else the folder's name. */
  get name(): string {
    const { name, isNamed, webcontent } = this.options;
    if (isNamed || webcontent !== '') return name;
    const readHome = (): Page | undefined => {
      const home = this.addresses.home();
      return home && this.readPage(home);
    };
    const findShared = (): Shared => {
      const file = this.addresses.home()?.variants[0].file ?? '';
      return this.folder.sources.typeOf(file).hasChrome ? this.neighbours.compare('') : NOTHING_SHARED;
    };
    return this.remember('name', () => findSiteName(findShared(), readHome) ?? name);
  }

  /** What a page's neighbours have in common. An aggregation's pages have their chrome in the skin. */
  findShared(source: PageSource, { file, language }: Variant): Shared {
    if (source.aggregation !== null || file === undefined) return NOTHING_SHARED;
    if (!this.folder.sources.typeOf(file).hasChrome) return NOTHING_SHARED;
    return this.neighbours.compare(parentOf(file), language);
  }

  findPage(id: string): PageSource | undefined {
    return this.addresses.page(fromPageId(id));
  }

  /** Whether parsing it takes long enough for other readers to notice. */
  isLarge({ variants }: PageSource): boolean {
    const { folder } = this;
    return variants.some(
      ({ file }) =>
        file !== undefined && (folder.stat(file)?.size ?? 0) > folder.sources.typeOf(file).largeSize,
    );
  }

  /** Throws a `SiteError` when the page cannot be read. `draft` stands in for its file, in a preview. */
  readPage(source: PageSource, variant: Variant = source.variants[0], draft?: string): Page {
    const { folder, options, aggregations, addresses } = this;
    const aggregation = source.aggregation === null ? undefined : aggregations.find(source.aggregation);
    const name = aggregation && source.kind === 'home' ? aggregations.nameOf(aggregation.code) : undefined;
    const address = addresses.of(source);
    // An aggregation's files lie nowhere near their addresses, and their authors link from the address.
    const linkBase = aggregation ? address.url : encodePath(addresses.underWebcontent(variant.file ?? ''));
    const shared = this.findShared(source, variant);
    const folderLanguage = aggregation ? undefined : this.languageFolders.findLanguage(source.segments);
    const surroundings = {
      folder,
      options,
      aggregation,
      name,
      address,
      linkBase,
      shared,
      folderLanguage,
      draft,
    };
    return readPage(source, variant, surroundings);
  }

  /** Like `readPage`, but parsed once for all the formats that are asked for in a row. The page must not be changed. */
  readSharedPage(source: PageSource, variant: Variant = source.variants[0]): Page {
    const { reads } = this.folder;
    const key = `${variant.language} ${source.id}`;
    const known = this.#recentPages.get(key) ?? reads.capture(() => this.readPage(source, variant));
    this.#recentPages.set(key, known);
    for (const read of known.keys) reads.note(read);
    return known.result;
  }

  /** The aggregations' pages, less those that `webcontent/` hides. */
  aggregationPages(): PageSource[] {
    const pages = this.aggregations.all().flatMap((aggregation) => this.aggregations.listPages(aggregation));
    return pages.filter((page) => !this.webPages.find(page.segments));
  }

  sitemap(name: string): Sitemap | undefined {
    return this.remember(`sitemap ${name}`, () => readSitemap(name, this.folder, this.options.webcontent));
  }

  /** False when the folder is missing or empty, as an unmounted share is. */
  isAvailable(): boolean {
    return ifReadable(() => !this.folder.list('').isEmpty) ?? false;
  }

  /** Keeps a small value until a file that it was made from changes. The key must name all its other inputs. */
  remember<Value>(key: string, make: () => Value): Value {
    return this.#memory.get(key, make);
  }

  /** Drops what was known of changed paths. `WHOLE_SITE` stands for everything. Returns every path that is affected. */
  forget(paths: readonly string[]): string[] {
    const direct = this.folder.forget(paths);
    this.generation++;
    this.ruleFiles.forget(direct);
    this.languageFolders.forget(direct);
    const isDesignTouched = direct.some((path) => !isWithin(path, this.options.webcontent));
    const hasNewDesign = isDesignTouched && this.#readDesignAgain();
    const changed = [...new Set([...direct, ...this.neighbours.refresh(direct)])];
    const keys = new Set(changed.flatMap(toChangedKeys));
    this.#recentPages.clear();
    if (hasNewDesign || changed.includes(WHOLE_SITE)) {
      this.#memory.clear();
      keys.add(EVERYTHING);
    }
    this.#memory.refresh(keys);
    this.onOutdated(keys);
    return changed;
  }

  /** Says whether the aggregations or skins are now laid out otherwise. What is in their pages does not count. */
  #readDesignAgain(): boolean {
    const { aggregations, skins } = this;
    const before = this.#design;
    aggregations.forget();
    skins.forget();
    this.#design = ifReadable(() => [aggregations.codes(), aggregations.all(), skins.all()]);
    return before === undefined || !isDeepStrictEqual(before, this.#design);
  }
}
