// Static hosts share no way to redirect, so each old address gets a small page that sends browsers on.
import { extname } from 'node:path';
import { escapeUTF8 } from 'entities';
import { encodePath } from '../site/files/names.ts';
import { listHtaccessExamples } from '../site/hosting/apache/htaccess.ts';
import { listRedirectExamples } from '../site/hosting/netlify/redirects.ts';
import { findOwnBaseUrl } from '../site/hosting/redirects.ts';
import type { RuleExample, RulePlace } from '../site/hosting/rule.ts';
import { readExample, readSiteAddress, writePath, type SiteAddress } from '../site/hosting/site-address.ts';
import { NO_LINK } from '../site/pages/fragment.ts';
import { HTML_ENDING } from '../site/pages/link-keys.ts';
import { fromPageId } from '../site/pages/page-id.ts';
import { addToQuery } from '../site/rendering/visit.ts';
import type { Site } from '../site/site.ts';
import type { Move } from '../store/records/moves.ts';
import type { FileFinder } from './file-finder.ts';
import { FOLDER_FILE, toFileName } from './page-files.ts';

export interface OldAddress {
  address: SiteAddress;
  /** For the file of one of a moved page's other languages. */
  language?: string;
}

/** A page that sends browsers to `link`, or else a copy of the file `target`. */
interface RedirectFile {
  file: string;
  link: string;
  target?: string;
}

/** The script keeps the anchor, which a refresh loses. */
export function writeRedirectPage(url: string): Buffer {
  const link = escapeUTF8(url);
  return Buffer.from(`<!doctype html>
<html>
<head>
<meta charset="utf-8">
<title>${link}</title>
<meta name="robots" content="noindex">
<link rel="canonical" href="${link}">
<script>
const url = new URL(document.querySelector('link').href);
url.hash ||= location.hash;
location.replace(url);
</script>
<meta http-equiv="refresh" content="0; url=${link}">
</head>
<body><a href="${link}">${link}</a></body>
</html>
`);
}

/** Undefined where the address does not redirect after all, or no file can say so. */
export function planRedirect(
  site: Site,
  finder: FileFinder,
  { address, language }: OldAddress,
): RedirectFile | undefined {
  const { baseUrl = '', exportedFormats = [] } = site.options;
  const ruling = address.search === '' ? finder.findRuling(address) : undefined;
  if (!ruling || ruling.status >= 400 || ruling.endsInError) return undefined;
  const url = baseUrl + encodePath(writePath(address).slice(1));
  const link = site.toLink(addToQuery(ruling.textUrl?.href ?? url, { l: language }));
  if (link === NO_LINK || link === url) return undefined;
  const name = toFileName(address);
  const file = language ? name.replace(/\.\w+$/, `.${language}$&`) : name;
  const target = link.startsWith(baseUrl)
    ? toFileName(readSiteAddress(link.slice(baseUrl.length)))
    : undefined;
  // A script or a feed reader does not follow a page, so it gets a copy.
  const isCopied =
    target !== undefined && !HTML_ENDING.test(target) && !HTML_ENDING.test(file) && extname(file) !== '';
  if (isCopied) return { file, link, target };
  if (!exportedFormats.includes('html')) return undefined;
  // A host takes a file for HTML only by its extension, and sends `/old` on to `/old/`.
  return { file: HTML_ENDING.test(file) ? file : `${file}/${FOLDER_FILE}`, link };
}

/** The rules of `_redirects`, and of the `.htaccess` files in these folders. */
function listRules(site: Site, folders: readonly string[][]): RuleExample[] {
  const { ruleFiles } = site;
  const files = new Set(folders.flatMap((segments) => ruleFiles.findHtaccess(segments)));
  return [...ruleFiles.redirects.flatMap(listRedirectExamples), ...[...files].flatMap(listHtaccessExamples)];
}

/** Each file that a page would have had before it was moved. */
function listMovedFiles(site: Site, { oldId, oldKeys, newId }: Move): OldAddress[] {
  const source = oldKeys === '' ? undefined : site.findPage(newId);
  const path = encodePath(fromPageId(oldId).join('/'));
  return (source?.variants ?? []).flatMap(({ language }, place) =>
    (site.options.exportedFormats ?? []).map((extension) => ({
      address: readSiteAddress(`${path}.${extension}`),
      language: place > 0 ? language : undefined,
    })),
  );
}

/** The addresses that rules spell out and that pages were moved from, and the rules that are for too many to list. */
export function listOldAddresses(
  site: Site,
  folders: readonly string[][],
  moves: readonly Move[],
): { addresses: OldAddress[]; patterns: RulePlace[] } {
  const baseUrl = findOwnBaseUrl(site);
  const rules = listRules(site, folders);
  const spelt = rules.flatMap(({ address, isExact }) =>
    isExact && address ? { address: readExample(address, baseUrl) } : [],
  );
  return {
    addresses: [...moves.flatMap((move) => listMovedFiles(site, move)), ...spelt],
    patterns: rules.filter(({ isExact, takesFolder }) => !isExact || takesFolder).map(({ place }) => place),
  };
}
