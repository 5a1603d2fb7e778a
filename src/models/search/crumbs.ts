import type { Catalog } from '../../catalog/catalog.ts';
import { pickLocalised } from '../../site/language-tags.ts';
import { withoutDirectives } from '../../site/pages/directives.ts';
import { fromPageId, toPageId } from '../../site/pages/page-id.ts';
import type { Site } from '../../site/site.ts';
import type { PageModel } from '../pages/schemas.ts';

const HOME_NAMES = ['index', 'Index', 'INDEX', 'default', 'Default', 'DEFAULT'];
/** The index is asked for so many ids at once. */
const IDS_AT_ONCE = 700;

const listFolders = ({ id, kind }: PageModel): string[][] =>
  kind === 'file'
    ? []
    : fromPageId(id).flatMap((_, depth, segments) => (depth > 0 ? [segments.slice(0, depth)] : []));
const listHomeIds = (folder: string[]): string[] => [
  ...HOME_NAMES.map((name) => toPageId([...folder, name])),
  toPageId(folder),
];

/**
 * Gives the names of the folders above each of these results. They come from the index, since fifty results may lie in
 * fifty folders, each of which would have to be listed and its home read.
 */
export async function findCrumbs(
  site: Site,
  catalog: Catalog,
  items: PageModel[],
  language: string,
): Promise<(item: PageModel) => string[]> {
  const ids = [...new Set(items.flatMap(listFolders).flatMap(listHomeIds))];
  const choose = (languages: string[]): string =>
    pickLocalised(
      languages.map((tag) => ({ language: tag })),
      language,
      site.options.language,
    )?.language ?? language;
  const titles = new Map<string, string | undefined>();
  for (let start = 0; start < ids.length; start += IDS_AT_ONCE) {
    const homes = await catalog.translate(
      await catalog.summaries(ids.slice(start, start + IDS_AT_ONCE)),
      choose,
    );
    // A home with no title is called by its file's name.
    for (const { id, title, shortTitle } of homes)
      titles.set(id, title === fromPageId(id).at(-1) ? undefined : withoutDirectives(shortTitle ?? title));
  }
  return (item) =>
    listFolders(item).flatMap((folder) => {
      const home = listHomeIds(folder).find((id) => titles.has(id));
      const isSiteHome = item.aggregation !== null && item.aggregation === site.aggregations.default?.code;
      if (home === item.id || isSiteHome) return [];
      const name = folder.at(-1) ?? '';
      return titles.get(home ?? '') ?? name.charAt(0).toUpperCase() + name.slice(1);
    });
}
