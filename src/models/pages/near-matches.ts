import { measureSlips } from '../../catalog/search/spelling.ts';
import { looseName } from '../../site/files/names.ts';
import type { Site } from '../../site/site.ts';
import type { SiteServices } from '../site-services.ts';
import { listItem } from './model.ts';

const MOST_MATCHES = 5;
/** Robots ask for many addresses that lead nowhere, so each may take only a moment. */
const MOST_COMPARED = 2000;
const LONGEST_NAME = 80;
const SHORTEST_PART = 4;

const plain = (name: string): string => looseName(name).replace(/[\s_.-]+/g, '');

/** The names that a typed one may be a slip for, or a part of, likeliest first. */
function listClose(typed: string, names: Iterable<string>): string[] {
  const wanted = plain(typed);
  const most = wanted.length < 3 ? 0 : wanted.length < 8 ? 1.2 : 2.4;
  const costs: [name: string, cost: number][] = [];
  let compared = 0;
  for (const name of names) {
    if (++compared > MOST_COMPARED) break;
    const other = plain(name);
    const slips = Math.abs(other.length - wanted.length) <= 2 ? measureSlips(wanted, other, most) : Infinity;
    const isPart =
      Math.min(other.length, wanted.length) >= SHORTEST_PART &&
      (other.startsWith(wanted) || wanted.startsWith(other));
    if (slips <= most || isPart) costs.push([name, Math.min(slips, 3)]);
  }
  return costs
    .sort((a, b) => a[1] - b[1])
    .map(([name]) => name)
    .slice(0, MOST_MATCHES);
}

/** Follows the path, mending a slip in each folder's name. A folder that the site lacks is passed over. */
function findBySpelling({ folder, options, webPages }: Site, segments: readonly string[]): string[] {
  const found: string[] = [];
  let path = options.webcontent;
  for (const typed of segments.slice(0, -1)) {
    const folders = folder.list(path).entries.filter(({ isFolder }) => isFolder);
    const [name] = folder.findFolder([typed], path)
      ? [typed]
      : listClose(
          typed,
          folders.map((entry) => entry.name),
        );
    if (name === undefined) continue;
    path = folder.findFolder([name], path) ?? path;
    found.push(name);
  }
  return listClose(segments.at(-1) ?? '', folder.list(path).families()).flatMap(
    (name) => (webPages.find([...found, name]) ?? webPages.home([...found, name]))?.id ?? [],
  );
}

/** The pages that a reader may have meant by a path: those spelt almost so, or else those with its words in their titles. */
export async function findNearMatches(
  { site, catalog }: SiteServices,
  baseUrl: string,
  path: readonly string[],
): Promise<{ title: string; url: string }[]> {
  const segments = path.at(-1) === 'index' ? path.slice(0, -1) : path;
  const name = segments.at(-1) ?? '';
  if (name === '' || segments.some(({ length }) => length > LONGEST_NAME)) return [];
  const ids = findBySpelling(site, segments);
  let pages = (await catalog.summaries(ids)).sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
  if (pages.length === 0 && plain(name).length >= SHORTEST_PART) {
    const { language } = site.options;
    const request = {
      text: name.replace(/[_-]+/g, ' '),
      filter: {},
      language,
      languages: [language],
      offset: 0,
      limit: MOST_MATCHES,
    };
    pages = (await catalog.suggest(request)).flatMap(({ summary, section }) => (section ? [] : summary));
  }
  return pages
    .filter(({ isNoindex }) => !isNoindex)
    .map((summary) => listItem(site, baseUrl, summary))
    .map(({ shortTitle: title, url }) => ({ title, url }));
}
