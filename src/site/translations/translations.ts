import { LRUCache } from 'lru-cache';
import { AddressMemory } from '../address-memory.ts';
import type { Addresses } from '../addresses.ts';
import { toStamp, type SiteFolder } from '../files/folder.ts';
import { encodePath } from '../files/names.ts';
import { ifReadable } from '../files/site-error.ts';
import { primaryLanguage, readFolderLanguage } from '../language-tags.ts';
import type { SiteOptions } from '../options.ts';
import { toLinkKey } from '../pages/link-keys.ts';
import { declaredLanguage, fieldsFor } from '../pages/metadata.ts';
import { fromPageId } from '../pages/page-id.ts';
import type { PageSource } from '../pages/page-source.ts';
import type { PageSummary } from '../pages/page.ts';
import { readMarkup } from '../pages/read-markup.ts';
import type { WebPages } from '../pages/web-pages.ts';
import { DEEPEST_LANGUAGE_FOLDER, findLanguagePlace, type LanguageFolders } from './language-folders.ts';
import { readRelations } from './relations.ts';

/** The same page in another language, with an id and an address of its own. */
export interface Translation {
  language: string;
  /** Relative to the base URL. */
  url: string;
}

interface TranslatedSite {
  generation: number;
  folder: SiteFolder;
  options: SiteOptions;
  webPages: WebPages;
  addresses: Addresses;
  languageFolders: LanguageFolders;
}

interface PageHead {
  language: string;
  title: string | undefined;
  alternates: string[];
}

type Counterpart = PageHead & { source: PageSource };

const LONGEST_HEAD = 128 * 1024;

const isSameLanguage = (one: string, other: string): boolean =>
  primaryLanguage(one) === primaryLanguage(other);

/** Finds the pages that name each other by `hreflang`, or that have one path under folders named for languages. */
export class Translations {
  readonly #site: TranslatedSite;
  readonly #heads = new LRUCache<string, PageHead>({ max: 10_000 });
  readonly #families: AddressMemory<Counterpart[]>;

  constructor(site: TranslatedSite) {
    this.#families = new AddressMemory(site);
    this.#site = site;
  }

  /** One for each language that the page itself lacks. */
  find(summary: PageSummary): Translation[] {
    if (summary.kind !== 'page') return [];
    const found = ifReadable(() => [...this.#findNamed(summary), ...this.#findByFolder(summary)]) ?? [];
    const byLanguage = new Map<string, Translation>();
    for (const { language, source } of found) {
      if (summary.languages.includes(language) || byLanguage.has(language)) continue;
      byLanguage.set(language, { language, url: this.#site.addresses.of(source).url });
    }
    return [...byLanguage.values()].sort((a, b) => a.language.localeCompare(b.language, 'en'));
  }

  #findNamed({ alternates = [], linkBase }: PageSummary): Counterpart[] {
    const { webPages } = this.#site;
    return alternates.flatMap((key) => {
      const segments = key.split('/').filter(Boolean);
      const other = this.#read(webPages.find(segments) ?? webPages.home(segments));
      return other?.alternates.includes(toLinkKey(linkBase)) ? other : [];
    });
  }

  #findByFolder({ id, language }: PageSummary): Counterpart[] {
    const { webPages } = this.#site;
    const segments = fromPageId(id);
    const place = findLanguagePlace(segments);
    const plain = place ? segments.toSpliced(place.index, 1) : segments;
    const depths = place ? [place.index] : [...plain.keys()].slice(0, DEEPEST_LANGUAGE_FOLDER);
    const inFolders = depths.flatMap((depth) => this.#listInFolders(plain, depth));
    if (!place) return inFolders;
    // The site's main language often has no folder.
    const all = [...inFolders, ...[this.#read(webPages.find(plain)) ?? []].flat()];
    if (isSameLanguage(language, place.language)) return all;
    // A page that is not in its folder's language stands in for a missing translation, or else `it/` is no language.
    const own = this.#read(webPages.find(segments));
    return all.some((other) => other.language === language && other.title === own?.title) ? all : [];
  }

  /** The pages with this path and a language's folder at this depth of it. A list asks once for each of them. */
  #listInFolders(plain: string[], depth: number): Counterpart[] {
    const { webPages, languageFolders, folder } = this.#site;
    const names = languageFolders.listIn(plain.slice(0, depth));
    if (names.length === 0) return [];
    const { result, keys } = this.#families.get(`${depth} ${plain.join('/')}`, () =>
      names.flatMap((name) => {
        const other = this.#read(webPages.find(plain.toSpliced(depth, 0, name)));
        return other && isSameLanguage(other.language, readFolderLanguage(name) ?? '') ? other : [];
      }),
    );
    for (const key of keys) folder.reads.note(key);
    return result;
  }

  #read(source: PageSource | undefined): Counterpart | undefined {
    const { folder, addresses, languageFolders, options } = this.#site;
    const { file, language: bySuffix } = source?.variants[0] ?? {};
    if (!source || file === undefined) return undefined;
    const byFolder = languageFolders.findLanguage(source.segments) ?? options.language;
    const key = `${toStamp(folder.stat(file))} ${bySuffix} ${byFolder} ${file}`;
    const readHead = (): PageHead => {
      const html = folder.sources.toHtml(file, folder.read(file, LONGEST_HEAD).text);
      const markup = readMarkup(html.slice(0, html.search(/<body[\s>]|$/i)), file);
      const language = bySuffix ?? declaredLanguage(markup) ?? byFolder;
      const path = encodePath(addresses.underWebcontent(file));
      const { alternates = [] } = readRelations(markup, path, { language, baseUrl: options.baseUrl });
      // A part of a text keeps the whole of it in memory, and a copy does not.
      return structuredClone({
        language,
        alternates,
        title: fieldsFor(markup.fields, 'title').at(-1)?.value,
      });
    };
    const head = this.#heads.get(key) ?? ifReadable(readHead);
    if (head) this.#heads.set(key, head);
    return head && { ...head, source };
  }
}
