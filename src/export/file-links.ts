import { ifReadable } from '../site/files/site-error.ts';
import { readSiteAddress } from '../site/hosting/site-address.ts';
import { NO_LINK, type LinkResolver } from '../site/pages/fragment.ts';
import type { FileFinder } from './file-finder.ts';
import { READER_NAMES } from './made-files.ts';
import { toFileName, toFilePath } from './page-files.ts';

const MOST_REMEMBERED = 20_000;

/** What is left of a query is for the page's own scripts, or there to outdate a cache. */
function withoutReaderChoices(search: string): string {
  const pairs = search.slice(1).split('&');
  const kept = pairs.filter((pair) => pair && !READER_NAMES.includes(pair.replace(/=.*/s, '')));
  return kept.length > 0 ? `?${kept.join('&')}` : '';
}

/** `url` has no anchor. */
function writeLink(finder: FileFinder, url: string, baseUrl: string): string {
  const address = readSiteAddress(url.slice(baseUrl.length));
  const answer = ifReadable(() => finder.find(address));
  if (!answer) return url;
  if (answer === 'needsServer') return NO_LINK;
  if ('elsewhere' in answer) return answer.elsewhere;
  const { files, keepsQuery, anchor = '' } = answer;
  const namesFile = url.startsWith(baseUrl) && files.includes(toFileName(address));
  const path = namesFile ? url.replace(/\?.*/s, '') : baseUrl + toFilePath(files[0] ?? '');
  return path + (keepsQuery ? withoutReaderChoices(address.search) : '') + anchor;
}

/** Has `rewrite` work once for all the anchors of an address. An anchor that it gives wins. */
export function rewriteBeforeAnchor(rewrite: LinkResolver): LinkResolver {
  const known = new Map<string, string>();
  return (url) => {
    const end = url.includes('#') ? url.indexOf('#') : url.length;
    let link = known.get(url.slice(0, end));
    if (link === undefined) {
      if (known.size === MOST_REMEMBERED) known.clear();
      // A slice would keep the whole page that it is from in memory.
      const address = Buffer.from(url.slice(0, end)).toString();
      known.set(address, (link = rewrite(address)));
    }
    return link === NO_LINK || link.includes('#') ? link : link + url.slice(end);
  };
}

/** For `Site.toLink`. An address outside the site stays as it is, and so does one that the server would not find. */
export function createFileLinker(finder: FileFinder, baseUrl: string): LinkResolver {
  const toFileLink = rewriteBeforeAnchor((url) => writeLink(finder, url, baseUrl));
  const isInSite = (url: string): boolean =>
    url.startsWith(baseUrl) || url.replace(/[?#]|$/, '/').startsWith(baseUrl);
  return (url) => (isInSite(url) ? toFileLink(url) : url);
}
