import type { SiteFolder } from '../files/folder.ts';
import { ifReadable } from '../files/site-error.ts';
import { ALL_SOURCES } from './sources.ts';

/** The first published HTML page, nearest the top. */
export function findHtmlPage(folder: SiteFolder, top: string): string | undefined {
  const waiting = [top];
  for (const path of waiting) {
    for (const entry of ifReadable(() => folder.list(path).entries) ?? []) {
      if (entry.isFolder) waiting.push(entry.path);
      else if (ALL_SOURCES.isPage(entry.name)) return entry.path;
    }
  }
  return undefined;
}
