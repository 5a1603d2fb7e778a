import { orElse } from '../../formats/or-else.ts';
import type { SiteFolder } from '../files/folder.ts';
import { findByName, type FolderEntry, type Listing } from '../files/listing.ts';
import { looseName, nameOf, parentOf } from '../files/names.ts';
import { pickLocalised, primaryLanguage, toLanguage } from '../language-tags.ts';
import type { SiteOptions } from '../options.ts';
import { readPageFile } from '../sources/read.ts';
import { familyOf, familyOfStem, type PageName } from '../sources/sources.ts';
import { declaredLanguage } from './metadata.ts';
import { toPageId } from './page-id.ts';
import type { PageSource, Variant } from './page-source.ts';

interface PageFile extends PageName {
  path: string;
}

/** A file's claim to be a page in one language, or in none if its suffix turned out to be part of its name. */
interface PageClaim extends Variant {
  stem: string;
  file: string;
  extensionRank: number;
}

const HEAD_LENGTH = 8192;
// Suffixes that are more often file types, as in `libfoo.so.html`. They count as languages unless the page declares
// another.
const FILE_TYPES = new Set('am as cs el la mk ml mo ms pl ps rm sh sl so ts tt'.split(' '));
// These end names such as `socket.io` and `Object.is` more often than they are a lone page's language.
const NAME_ENDINGS = new Set('co gd in io is nu or os sc st to'.split(' '));

/** At the top of a design folder's pages, these are no pages but the texts for a missing one or an empty search. */
export function isNoticeName(name: string): boolean {
  return /^(?:missing|noresults|default)$/i.test(name);
}

/** The pages of `webcontent/`, with the language variants of each gathered into one. */
export class WebPages {
  readonly #folder: SiteFolder;
  readonly #options: SiteOptions;
  /** Sorting out a family of several files means reading them, so the result is kept for as long as the listing is. */
  readonly #known = new WeakMap<Listing, Map<string, PageSource[]>>();
  /** A request finds its page by its address, and then again by its id. */
  #latest: { entries: readonly FolderEntry[]; pages: PageSource[] } | undefined;

  constructor(folder: SiteFolder, options: SiteOptions) {
    this.#folder = folder;
    this.#options = options;
  }

  find(segments: readonly string[]): PageSource | undefined {
    const folder = this.#folder.findFolder(segments.slice(0, -1), this.#options.webcontent);
    const stem = segments.at(-1);
    if (folder === undefined || !stem) return undefined;
    const pages = this.inFamily(folder, familyOfStem(stem));
    return findByName(pages, stem, (page) => page.segments.at(-1) ?? '');
  }

  /** The page that a folder's own address shows. */
  home(segments: readonly string[]): PageSource | undefined {
    for (const name of this.#folder.sources.homeNames) {
      const page = this.find([...segments, name]);
      if (page && this.hasHomeName(page)) return page;
    }
    return undefined;
  }

  /** Whether it is its folder's home, unless one with a better name is there too. */
  hasHomeName({ segments, variants: [{ file = '' }] }: PageSource): boolean {
    return this.#folder.sources.typeOf(file).homeNames.includes(looseName(segments.at(-1) ?? ''));
  }

  isHome(page: PageSource): boolean {
    return (
      !page.aggregation && this.hasHomeName(page) && this.home(page.segments.slice(0, -1))?.id === page.id
    );
  }

  /** The page that a file claims. It has no `variant` if another file hides it. */
  findByFile(file: string): { page: PageSource; variant?: Variant; language?: string } | undefined {
    for (const page of this.inFamily(parentOf(file), familyOf(nameOf(file)))) {
      const variant = page.variants.find((candidate) => candidate.file === file);
      if (variant || page.hidden.includes(file)) return { page, variant, language: variant?.language };
    }
    return undefined;
  }

  *inFolder(folder: string): Generator<PageSource> {
    for (const family of this.#folder.list(folder).families()) yield* this.inFamily(folder, family);
  }

  inFamily(folder: string, family: string): PageSource[] {
    const listing = this.#folder.list(folder);
    const entries = listing.family(family);
    if (entries === this.#latest?.entries) return this.#latest.pages;
    const known = this.#known.get(listing)?.get(family);
    if (known) return known;
    const files = entries.flatMap(({ path, isFolder }) => {
      const name = isFolder ? undefined : this.#folder.sources.readName(path);
      return name && !this.#folder.rule.judgeContent(path) ? { path, ...name } : [];
    });
    const pages = this.#gather(folder, files);
    this.#latest = { entries, pages };
    if (files.length > 1 || files[0]?.variant) {
      const families = this.#known.get(listing) ?? new Map<string, PageSource[]>();
      this.#known.set(listing, families.set(family, pages));
    }
    return pages;
  }

  #gather(folder: string, files: PageFile[]): PageSource[] {
    const { webcontent, language } = this.#options;
    const above = folder.slice(webcontent.length).split('/').filter(Boolean);
    const claims = files.map((file) => this.#toClaim(file, files));
    const isNotice = (stem: string): boolean => webcontent !== '' && above.length === 0 && isNoticeName(stem);

    return [...new Set(claims.map((claim) => claim.stem))].flatMap((stem): PageSource | [] => {
      const own = claims.filter((claim) => claim.stem === stem);
      const variants = this.#chooseVariants(own);
      const first = pickLocalised(variants, language, language);
      if (!first || isNotice(stem)) return [];
      return {
        id: toPageId([...above, stem]),
        kind: 'page',
        segments: [...above, stem],
        aggregation: null,
        variants: [first, ...variants.filter((variant) => variant !== first)],
        hidden: own.map((claim) => claim.file).filter((file) => !variants.some((kept) => kept.file === file)),
        isNoindex: false,
      };
    });
  }

  /** One file for each language: a suffix beats none, and `.html` beats `.htm`. */
  #chooseVariants(claims: PageClaim[]): Variant[] {
    const ranked = claims.toSorted(
      (a, b) => Number(!a.language) - Number(!b.language) || a.extensionRank - b.extensionRank,
    );
    const plain = ranked.find((claim) => !claim.language);
    if (plain && plain === ranked[0]) return [{ file: plain.file, language: undefined }];

    const variants = new Map<string, Variant>();
    for (const { file, language: suffix } of ranked.filter((claim) => claim.language || claim === plain)) {
      const language = suffix ?? this.#declared(file) ?? this.#options.language;
      if (!variants.has(language)) variants.set(language, { file, language });
    }
    return [...variants.values()].sort((a, b) => (a.language ?? '').localeCompare(b.language ?? '', 'en'));
  }

  #toClaim(file: PageFile, family: PageFile[]): PageClaim {
    const { path, variant, extensionRank } = file;
    const language = toLanguage(variant?.suffix);
    if (!variant || !language || !this.#isSuffixLanguage(file, language, family)) {
      return { stem: file.stem, language: undefined, file: path, extensionRank };
    }
    return { stem: variant.stem, language, file: path, extensionRank };
  }

  /**
   * A suffix is a language if the same page is there in another language, or if the file declares that language.
   * In Markdown it needs neither, unless it is likely to mean something else.
   */
  #isSuffixLanguage({ path, variant }: PageFile, language: string, family: PageFile[]): boolean {
    const hasSibling = family.some((other) => {
      const otherLanguage = toLanguage(other.variant?.suffix);
      const stem = otherLanguage ? other.variant?.stem : other.stem;
      return stem === variant?.stem && otherLanguage !== language;
    });
    if (hasSibling && !FILE_TYPES.has(language)) return true;
    const declared = this.#declared(path);
    if (declared) return primaryLanguage(declared) === primaryLanguage(language);
    const suffix = variant?.suffix.toLowerCase() ?? '';
    const isDoubtful = FILE_TYPES.has(suffix) || NAME_ENDINGS.has(suffix);
    return hasSibling || (this.#folder.sources.typeOf(path).trustsLanguageSuffix && !isDoubtful);
  }

  #declared(file: string): string | undefined {
    // A fault is reported when the page itself is read.
    return orElse(() => declaredLanguage(readPageFile(this.#folder, file, HEAD_LENGTH)), undefined);
  }
}
