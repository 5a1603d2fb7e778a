// The names of the folders on a page of results. They come from the index, since fifty results may lie in fifty
// folders, each of which would have to be listed and its home read.
import type { Catalog } from '../../catalog/catalog.ts';
import { pickLocalised } from '../../site/language-tags.ts';
import { withoutDirectives } from '../../site/pages/directives.ts';
import { fromPageId, toPageId } from '../../site/pages/page-id.ts';
import type { Site } from '../../site/site.ts';
import type { PageModel } from '../pages/schemas.ts';

/** By a folder's id. A home that has no title of its own has none here. */
export type FolderHomes = Map<string, { id: string; title: string | undefined }>;

/** What a home's id adds to its folder's. The page beside a folder that has its name is the last choice. */
const HOME_ENDINGS = ['_index', '_Index', '_INDEX', '_default', '_Default', '_DEFAULT', ''];
const IDS_AT_ONCE = 700;

export function listFolders({ id, kind }: PageModel): string[][] {
  const segments = kind === 'file' ? [] : fromPageId(id);
  return segments.slice(1).map((_, depth) => segments.slice(0, depth + 1));
}

export async function findHomes(
  site: Site,
  catalog: Catalog,
  folders: string[][],
  language: string,
): Promise<FolderHomes> {
  const choose = (languages: string[]): string => {
    const variants = languages.map((tag) => ({ language: tag }));
    return pickLocalised(variants, language, site.options.language)?.language ?? language;
  };
  const folderIds = [...new Set(folders.map((folder) => toPageId(folder)))];
  const ids = folderIds.flatMap((folder) => HOME_ENDINGS.map((ending) => folder + ending));
  const titles = new Map<string, string | undefined>();
  for (let start = 0; start < ids.length; start += IDS_AT_ONCE) {
    const found = await catalog.summaries(ids.slice(start, start + IDS_AT_ONCE));
    for (const { id, title, shortTitle } of await catalog.translate(found, choose))
      titles.set(id, title === fromPageId(id).at(-1) ? undefined : withoutDirectives(shortTitle ?? title));
  }
  const homes: FolderHomes = new Map();
  for (const folder of titles.size > 0 ? folderIds : []) {
    const id = HOME_ENDINGS.map((ending) => folder + ending).find((each) => titles.has(each));
    if (id) homes.set(folder, { id, title: titles.get(id) });
  }
  return homes;
}

export function listCrumbs(site: Site, homes: FolderHomes, item: PageModel): string[] {
  if (item.aggregation !== null && item.aggregation === site.aggregations.default?.code) return [];
  return listFolders(item).flatMap((folder) => {
    const home = homes.get(toPageId(folder));
    const name = folder.at(-1) ?? '';
    return home?.id === item.id ? [] : (home?.title ?? name.charAt(0).toUpperCase() + name.slice(1));
  });
}
