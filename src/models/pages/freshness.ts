import type { DatedPage } from '../../catalog/changes/page-states.ts';
import type { Format, OfferOptions } from '../../negotiation/index.ts';
import { INDEX_SOURCE, READ_FILES_SOURCE, type SiteServices } from '../site-services.ts';
import { chooseTagVersion } from './tag-versions.ts';

/** What goes into a page's representations, beside the page. */
interface PageIngredients {
  hasWholeBody: boolean;
  hasLists: boolean;
  /** A home's feed, calendar and frame tell of the pages under it. */
  isHome: boolean;
  isFramed: () => boolean;
  /** When the frame last changed, in milliseconds. */
  findFrameChange: () => number;
  /** The format in which it is its file's own text. */
  ownFormat: string | undefined;
  /** The time of an earlier version. */
  pastTime: number | undefined;
}

/** What tells caches, ours and the client's, whether a representation of a page is still good. */
export function describeFreshness(
  { catalog, history }: SiteServices,
  page: DatedPage,
  { hasWholeBody, hasLists, isHome, isFramed, findFrameChange, ownFormat, pastTime }: PageIngredients,
): Pick<OfferOptions, 'sources' | 'modified' | 'version'> {
  const { summary, dating } = page;
  const hasFrame = ({ extension }: Format): boolean => extension === 'html' && isFramed();
  const listsOtherPages = ({ extension, isFeed }: Format): boolean =>
    hasLists || (isHome && (isFeed === true || extension === 'ics'));

  function sources(format: Format): string[] {
    const isSettled = dating?.isSeen && (!history || dating.version !== undefined);
    const needsIndex = !isSettled || listsOtherPages(format) || (isHome && hasFrame(format));
    return needsIndex ? [READ_FILES_SOURCE, INDEX_SOURCE] : [READ_FILES_SOURCE];
  }

  async function modified(format: Format): Promise<Date> {
    const listed = listsOtherPages(format) ? (await catalog.modified()).getTime() : 0;
    const framed = hasFrame(format) ? findFrameChange() : 0;
    // The head of a page, and the configuration of an aggregation, are known only by their files' times.
    const isByFiles = ['html', ownFormat].includes(format.extension) || summary.aggregation !== null;
    const own = pastTime ?? (isByFiles ? undefined : dating?.bodyMark.time) ?? page.changed;
    return new Date(Math.max(own, listed, framed));
  }

  const version =
    dating &&
    ((format: Format) => chooseTagVersion(page.ownText, dating, format, { hasWholeBody, ownFormat }));
  return { sources, modified, version };
}
