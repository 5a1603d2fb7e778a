import { ifReadable } from '../files/site-error.ts';
import { allowsLists } from '../hosting/apache/htaccess.ts';
import type { Site } from '../site.ts';

// A post's own folder may hold a large tree of pictures.
const MOST_FOLDERS_SEARCHED = 40;

/** Whether a folder, or one inside it, has a page beside the one with this id. */
export function hasPagesUnder(site: Site, segments: readonly string[], except?: string): boolean {
  const { folder: files, webPages, options } = site;
  const search = (): boolean => {
    const top = files.findFolder(segments, options.webcontent);
    const folders = top === undefined ? [] : [top];
    for (const folder of folders) {
      for (const page of webPages.inFolder(folder)) if (page.id !== except) return true;
      const inner = files.list(folder).entries.filter(({ isFolder }) => isFolder);
      folders.push(...inner.slice(0, MOST_FOLDERS_SEARCHED - folders.length).map(({ path }) => path));
    }
    return false;
  };
  return ifReadable(search) ?? false;
}

/** Whether a folder's own address gives a list of its pages. */
export function hasOwnList(site: Site, segments: readonly string[]): boolean {
  return (
    !site.webPages.home(segments) &&
    allowsLists(site.ruleFiles.findHtaccess(segments)) &&
    hasPagesUnder(site, segments)
  );
}
