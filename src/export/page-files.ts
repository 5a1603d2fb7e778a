// The files that a page is written as. Their names are decoded, and start from the base URL.
import { formatAddress } from '../site/addresses.ts';
import { encodePath, nameOf } from '../site/files/names.ts';
import type { SiteAddress } from '../site/hosting/site-address.ts';
import { HTML_ENDING } from '../site/pages/link-keys.ts';
import {
  isFolderAddress,
  type PageAddress,
  type PageSource,
  type Variant,
} from '../site/pages/page-source.ts';
import type { Site } from '../site/site.ts';

/** A page in one language. */
export interface ExportedPage {
  source: PageSource;
  address: PageAddress;
  variant: Variant;
}

export const FOLDER_FILE = 'index.html';
/** What stands for an extension in the name of the Markdown that is made of a Markdown file. */
export const CONVERTED = 'html.md';

/** Whether its `.md` is its file's own text, so that it is written a second time, converted. */
export function hasConverted({ folder }: Site, { file = '' }: Variant): boolean {
  return folder.sources.typeOf(file).ownFormat === 'md';
}

/** The file that a static host sends for an address. */
export function toFileName({ segments, isFolder }: SiteAddress): string {
  return (isFolder ? [...segments, FOLDER_FILE] : segments).join('/');
}

/** The usual way to link to a file, from the base URL. */
export function toFilePath(file: string): string {
  return encodePath(nameOf(file) === FOLDER_FILE ? file.slice(0, -FOLDER_FILE.length) : file);
}

/** Undefined for a page's first language, which has the plain names. */
export function findSuffixLanguage({ source, variant }: ExportedPage): string | undefined {
  return variant === source.variants[0] ? undefined : variant.language;
}

/** Links lead to the first. Any others are copies, at addresses where the server has the same. */
export function listPageFiles(site: Site, page: ExportedPage, extension: string): [string, ...string[]] {
  const { source, address, variant } = page;
  const language = findSuffixLanguage(page);
  const ending = language ? `.${language}.${extension}` : `.${extension}`;
  const own =
    decodeURIComponent(formatAddress(source.id, address, extension)).slice(0, -`.${extension}`.length) +
    ending;
  const asHome = isFolderAddress(address) ? `${decodeURIComponent(address.url)}index${ending}` : own;
  if (extension === CONVERTED) return [asHome];

  const { file = '' } = variant;
  const path = source.aggregation ? '' : site.addresses.underWebcontent(file);
  // Bookmarks, scripts and other Markdown files know a page by its file's name, such as `hours.htm`.
  const isFormatOfFile =
    extension === 'html' ? HTML_ENDING.test(path) : site.folder.sources.typeOf(file).ownFormat === extension;
  const asFile = path !== '' && isFormatOfFile && !site.routes.isClosed(path.split('/')) ? path : own;
  const first = extension === 'html' ? asHome : own;
  const copies = new Set([own, asHome, asFile]);
  copies.delete(first);
  return [first, ...copies];
}
