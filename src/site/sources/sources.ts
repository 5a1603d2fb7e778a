import { isWithin, looseName, nameOf } from '../files/names.ts';
import { HTML_TYPE, SOURCE_TYPES, type SourceType } from './source-types.ts';

/** What the name of a page's file says. */
export interface PageName {
  /** The page's name if the suffix is no language. */
  stem: string;
  /** `ch01` and `de`, for both `ch01.de.html` and `ch01.html.de`. */
  variant: { stem: string; suffix: string } | undefined;
  /** In lower case, without its dot. */
  extension: string;
  /** Where two files claim one page, the lower wins. */
  extensionRank: number;
}

const LANGUAGE = '[a-z]{2}(?:[_-](?:[a-z]{2}|han[st]))?';
const LANGUAGE_SUFFIX = new RegExp(String.raw`^(.+)\.(${LANGUAGE})$`, 'i');
/** After `.html`, these make another kind of file: an archive, a template, or what a generator made of the page. */
const OTHER_FILE_SUFFIX = /^(?:gz|br|xz|bz|lz|in|md|js)$/i;
const MOST_LATEST_FAMILIES = 100;

const latestFamilies = new Map<string, string>();

/** `ch01.de` gives `ch01` and `de`. */
export function splitLanguageSuffix(name: string): PageName['variant'] {
  const [, stem, suffix] = LANGUAGE_SUFFIX.exec(name) ?? [];
  return stem && suffix ? { stem, suffix } : undefined;
}

/** Says which files are pages, and turns them into HTML. */
export class Sources {
  #types: readonly SourceType[] = [];
  #extensions: string[] = [];
  #pageName = /$^/;
  readonly #uploadFolders: readonly string[];

  constructor(types: readonly SourceType[], uploadFolders: readonly string[] = []) {
    this.#uploadFolders = uploadFolders.map(looseName);
    this.use(types);
  }

  get types(): readonly SourceType[] {
    return this.#types;
  }

  /** What a folder's home may be called, in lower case and best first. */
  get homeNames(): string[] {
    return [...new Set(this.#types.flatMap((type) => type.homeNames))];
  }

  /** Whoever calls this must drop all that was known of the folder. */
  use(types: readonly SourceType[]): void {
    this.#types = types;
    this.#extensions = types.flatMap((type) => type.extensions);
    this.#pageName = new RegExp(String.raw`^(.+)\.(${this.#extensions.join('|')})(?:\.(${LANGUAGE}))?$`, 'i');
  }

  /** Undefined for a file that is no page. */
  readName(path: string): PageName | undefined {
    const [, stem, written = '', suffix] = this.#pageName.exec(nameOf(path)) ?? [];
    if (!stem || OTHER_FILE_SUFFIX.test(suffix ?? '')) return undefined;
    const variant = suffix ? { stem, suffix } : splitLanguageSuffix(stem);
    const extension = written.toLowerCase();
    // A language after the extension is Apache's way with HTML. `notes.md.sh` is a script.
    if (!HTML_TYPE.extensions.includes(extension) && (suffix || this.isAmongUploads(path))) return undefined;
    return { stem, variant, extension, extensionRank: this.#extensions.indexOf(extension) };
  }

  /** Any account can put Markdown there, so it must never become a page. Only an admin can upload HTML. */
  isAmongUploads(path: string): boolean {
    return this.#uploadFolders.some((folder) => isWithin(looseName(path), folder));
  }

  isPage(path: string): boolean {
    return this.readName(path) !== undefined;
  }

  /** A file of no type is taken for HTML, since an include or an aggregation's configuration may name any file. */
  typeOf(path: string): SourceType {
    if (this.#types.length === 1) return this.#types[0] ?? HTML_TYPE;
    const extension = this.readName(path)?.extension ?? '';
    return this.#types.find((type) => type.extensions.includes(extension)) ?? HTML_TYPE;
  }

  toHtml(path: string, text: string): string {
    return this.typeOf(path).toHtml(text, path);
  }
}

/** For asking whether a file is a page in every site, as HTML is. One site's own are `SiteFolder.sources`. */
export const HTML_SOURCES: Sources = new Sources([HTML_TYPE]);

/** Reads files' names as a site with every source type would. */
export const EVERY_TYPE: Sources = new Sources(SOURCE_TYPES);

/** The type that a file would be of, were every type in use. */
export function findPossibleType(path: string): SourceType | undefined {
  return EVERY_TYPE.isPage(path) ? EVERY_TYPE.typeOf(path) : undefined;
}

/** The family of the files that have this name before their extensions. */
export function familyOfStem(stem: string): string {
  let family = looseName(stem);
  for (let split = splitLanguageSuffix(family); split; split = splitLanguageSuffix(family))
    family = split.stem;
  return family;
}

/**
 * A file's name without its extension, its languages and its letter case. Only files of one family can be variants
 * of one page, or take one another's address.
 */
export function familyOf(name: string): string {
  // One request asks about the same few names a dozen times.
  const known = latestFamilies.get(name);
  if (known !== undefined) return known;
  if (latestFamilies.size >= MOST_LATEST_FAMILIES) latestFamilies.clear();
  const family = familyOfStem(HTML_SOURCES.readName(name)?.stem ?? name.replace(/(?<=.)\.[^.]*$/, ''));
  latestFamilies.set(name, family);
  return family;
}
