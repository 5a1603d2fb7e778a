// What a site publishes, found by going through its folder.
import { isWithin } from '../site/files/names.ts';
import { SiteError } from '../site/files/site-error.ts';
import type { PageSource } from '../site/pages/page-source.ts';
import type { Site } from '../site/site.ts';

/** Every published folder, from the site's root. */
export function listFolders({ folder: files }: Site, onError: (error: SiteError) => void): string[] {
  const folders: string[] = [];
  const waiting = [''];
  for (const folder of waiting) {
    try {
      for (const { path, isFolder } of files.list(folder).entries) if (isFolder) waiting.push(path);
      folders.push(folder);
    } catch (error) {
      if (!(error instanceof SiteError)) throw error;
      onError(error);
    }
  }
  return folders;
}

/** The same folders as segments of an address, less those of a design folder that hold no pages. */
export function toPageFolders({ addresses, options }: Site, folders: readonly string[]): string[][] {
  return folders
    .filter((folder) => isWithin(folder, options.webcontent))
    .map((folder) => addresses.underWebcontent(folder).split('/').filter(Boolean));
}

/** Each asset's path in the folder, and its decoded address. */
export function* listAssets(site: Site, folders: readonly string[]): Generator<[path: string, file: string]> {
  for (const folder of folders) {
    for (const { path, isFolder } of site.folder.list(folder).entries) {
      if (isFolder || (isWithin(path, site.options.webcontent) && site.folder.sources.isPage(path))) continue;
      const file = decodeURIComponent(site.addresses.ofAsset(path));
      // The server's own way of finding it decides whether it is published.
      const found = site.addresses.resolve(file.split('/'));
      if (found && 'asset' in found && found.asset === path) yield [path, file];
    }
  }
}

export function* listPageSources(site: Site, folders: readonly string[]): Generator<PageSource> {
  for (const folder of folders) {
    if (isWithin(folder, site.options.webcontent)) yield* site.webPages.inFolder(folder);
  }
  yield* site.aggregationPages();
}
