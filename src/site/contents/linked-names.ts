import { findAbove, findElements, type HtmlElement } from '../../html/tree.ts';
import { encodePath, looseName } from '../files/names.ts';
import { ifReadable } from '../files/site-error.ts';
import { ROOT } from '../pages/link-keys.ts';
import type { PageSource } from '../pages/page-source.ts';
import { siteSegments } from '../rendering/links.ts';
import type { Site } from '../site.ts';
import { readPageFile } from '../sources/read.ts';
import { findFolderPage, SUMMARY_NAME, toEntryName } from './entries.ts';
import type { LinkedNames } from './order.ts';

const MOST_BYTES_READ = 256 * 1024;

interface WrittenLink {
  segments: string[];
  isInList: boolean;
}

const isListPart = ({ name }: HtmlElement): boolean => name === 'li' || name === 'td' || name === 'dt';

function readLinks(site: Site, source: PageSource | undefined): WrittenLink[] {
  const file = source?.variants[0].file;
  if (file === undefined) return [];
  const base = ROOT + encodePath(site.addresses.underWebcontent(file));
  const tree = ifReadable(() => readPageFile(site.folder, file, MOST_BYTES_READ).tree);
  return (tree ? findElements(tree, ({ name }) => name === 'a') : []).flatMap((link) => {
    const segments = siteSegments(URL.parse(link.attributes.href ?? '', base)?.href ?? '', ROOT);
    return segments ? { segments, isInList: findAbove(link, isListPart) !== undefined } : [];
  });
}

/** The links of the nearest `SUMMARY.md`, which in mdBook and GitBook also orders the folders under its own. */
function readSummaryLinks(site: Site, folder: readonly string[]): WrittenLink[] {
  const summary = site.webPages.find([...folder, SUMMARY_NAME]);
  if (summary?.segments.at(-1) === SUMMARY_NAME)
    return site.remember(`summary ${summary.id}`, () => readLinks(site, summary));
  return folder.length > 0 ? readSummaryLinks(site, folder.slice(0, -1)) : [];
}

/** Which of a folder's `names` its summary and its home link to. A link into a folder counts for that folder. */
export function readLinkedNames(site: Site, folder: readonly string[], names: string[]): LinkedNames {
  let byLooseName: Map<string, string> | undefined;
  function findName({ segments }: WrittenLink): string | [] {
    const written = segments[folder.length];
    if (!written || folder.some((name, at) => looseName(name) !== looseName(segments[at] ?? ''))) return [];
    byLooseName ??= new Map(names.map((name) => [looseName(name), name]));
    return byLooseName.get(looseName(toEntryName(site, written) ?? written)) ?? [];
  }
  const toNames = (links: WrittenLink[]): string[] => [...new Set(links.flatMap(findName))];
  const fromHome = readLinks(site, findFolderPage(site, folder));
  return {
    bySummary: toNames(readSummaryLinks(site, folder)),
    byHomeLists: toNames(fromHome.filter(({ isInList }) => isInList)),
    byHome: toNames(fromHome),
  };
}
