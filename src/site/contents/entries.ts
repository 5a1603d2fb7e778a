// What the tree of a manual shows for one name in a folder: a page, a folder of pages, or both.
import { joinNames, nameOf } from '../files/names.ts';
import { ifReadable } from '../files/site-error.ts';
import { readFolderLanguage, toLanguage } from '../language-tags.ts';
import type { PageSource } from '../pages/page-source.ts';
import type { Site } from '../site.ts';
import { familyOfStem } from '../sources/sources.ts';
import { findLanguagePlace } from '../translations/language-folders.ts';
import type { PageLabel } from './page-labels.ts';

export interface ContentsEntry {
  name: string;
  title: string;
  /** The page itself, or the folder's home. */
  page: PageLabel | undefined;
  /** Given for a folder that has pages beside its home: the address of one of them. */
  innerUrl?: string;
}

/** It gives the tree its order, and is not itself in it. */
export const SUMMARY_NAME = 'SUMMARY';
// A post's own folder may hold a large tree of pictures.
const MOST_FOLDERS_SEARCHED = 40;

/** A page's file without its extension and its language. Undefined for any other file. */
export function toEntryName(site: Site, file: string): string | undefined {
  const name = site.folder.sources.readName(file);
  return name?.variant && toLanguage(name.variant.suffix) ? name.variant.stem : name?.stem;
}

export function toFolderPath(site: Site, folder: readonly string[]): string {
  return joinNames(site.options.webcontent, ...folder);
}

/** The page that stands for a folder: its home, or else `guide.md` beside `guide/`. */
export function findFolderPage(site: Site, folder: readonly string[]): PageSource | undefined {
  return site.webPages.home(folder) ?? site.webPages.find(folder);
}

/** The folder that a page's tree starts from: the one that is named for its language, or else the site's. */
export function findTreeTop(site: Site, segments: readonly string[]): string[] {
  const place = site.languageFolders.findLanguage(segments) && findLanguagePlace(segments);
  return place ? segments.slice(0, place.index + 1) : [];
}

/** `02-user_guide` is "User guide". */
function toFolderTitle(name: string): string {
  const words = name.replace(/^(?:\d{1,3}[-_. ]+|_)(?=\p{L})/u, '').replace(/(?<=\p{L})[-_](?=\p{L})/gu, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

const isSummary = ({ segments }: PageSource): boolean => segments.at(-1) === SUMMARY_NAME;

/** Any listed page in or under a folder, apart from its home. */
function findInnerPage(site: Site, top: string, home: PageSource | undefined): PageLabel | undefined {
  const folders = [top];
  for (const path of folders) {
    for (const source of site.webPages.inFolder(path)) {
      if (source.id === home?.id || isSummary(source)) continue;
      const label = site.labels.read(source, site.options.language);
      if (label) return label;
    }
    const inner = site.folder.list(path).entries.filter(({ isFolder }) => isFolder);
    folders.push(...inner.slice(0, MOST_FOLDERS_SEARCHED - folders.length).map((entry) => entry.path));
  }
  return undefined;
}

function readFolderEntry(site: Site, folder: string[], language: string): ContentsEntry | undefined {
  const name = folder.at(-1) ?? '';
  const hasOwnTree = readFolderLanguage(name) && findTreeTop(site, [...folder, '']).length === folder.length;
  if (hasOwnTree) return undefined;
  const home = findFolderPage(site, folder);
  const page = home && site.labels.read(home, language);
  const innerUrl = findInnerPage(site, toFolderPath(site, folder), home)?.url;
  if (!page && innerUrl === undefined) return undefined;
  return { name, title: page?.title ?? toFolderTitle(name), page, innerUrl };
}

/** The names of a folder's pages and folders. No file is read for them, so some may turn out to have no entry. */
export function listEntryNames(site: Site, folder: readonly string[]): string[] {
  const { entries } = site.folder.list(toFolderPath(site, folder));
  return [
    ...new Set(entries.flatMap(({ name, isFolder }) => (isFolder ? name : (toEntryName(site, name) ?? [])))),
  ];
}

export function readEntries(
  site: Site,
  folder: readonly string[],
  name: string,
  language: string,
): ContentsEntry[] {
  const path = toFolderPath(site, folder);
  const isFolder = site.folder.list(path).find(name, { isFolder: true })?.name === name;
  const inner = isFolder ? ifReadable(() => readFolderEntry(site, [...folder, name], language)) : undefined;
  const pages = site.webPages.inFamily(path, familyOfStem(name)).flatMap((source) => {
    const isNamed = toEntryName(site, nameOf(source.variants[0].file ?? '')) === name;
    const standsForFolder = site.webPages.isHome(source) || source.id === inner?.page?.id;
    const page = isNamed && !standsForFolder && !isSummary(source) && site.labels.read(source, language);
    return page ? { name, title: page.title, page } : [];
  });
  return inner ? [...pages, inner] : pages;
}
