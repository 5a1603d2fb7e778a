// Static hosts share no way to redirect, so each old address gets a small page that sends browsers on.
import { escapeUTF8 } from 'entities';
import { encodePath } from '../site/files/names.ts';
import { listHtaccessExamples } from '../site/hosting/apache/htaccess.ts';
import { listRedirectExamples } from '../site/hosting/netlify/redirects.ts';
import { findOwnBaseUrl } from '../site/hosting/redirects.ts';
import type { RuleExample, RulePlace } from '../site/hosting/rule.ts';
import { readExample, type SiteAddress } from '../site/hosting/site-address.ts';
import { HTML_ENDING } from '../site/pages/link-keys.ts';
import { fromPageId } from '../site/pages/page-id.ts';
import type { Site } from '../site/site.ts';
import type { Move } from '../store/records/moves.ts';
import { FOLDER_FILE } from './page-files.ts';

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

/** Any host sends `/old` on to `/old/`, and takes a file for HTML only by its extension. */
export function nameRedirectFile({ segments, isFolder }: SiteAddress): string {
  const isFile = !isFolder && HTML_ENDING.test(segments.at(-1) ?? '');
  return (isFile ? segments : [...segments, FOLDER_FILE]).join('/');
}

/** The rules of `_redirects`, and of the `.htaccess` files in these folders. */
function listRules(site: Site, folders: readonly string[][]): RuleExample[] {
  const { ruleFiles } = site;
  const files = new Set(folders.flatMap((segments) => ruleFiles.findHtaccess(segments)));
  return [...ruleFiles.redirects.flatMap(listRedirectExamples), ...[...files].flatMap(listHtaccessExamples)];
}

/** The addresses that rules spell out and that pages were moved from, and the rules that are for too many to list. */
export function listOldAddresses(
  site: Site,
  folders: readonly string[][],
  moves: readonly Move[],
): { addresses: SiteAddress[]; patterns: RulePlace[] } {
  const baseUrl = findOwnBaseUrl(site);
  const rules = listRules(site, folders);
  const spelt = rules.flatMap(({ address, isExact }) => (isExact && address ? address : []));
  // An id that starts with a slash is that of an upload.
  const moved = moves.filter(({ oldId, oldKeys }) => oldKeys !== '' && !oldId.startsWith('/'));
  const paths = moved.map(
    ({ oldId }) => `${baseUrl.pathname}${encodePath(fromPageId(oldId).join('/'))}.html`,
  );
  return {
    addresses: [...paths, ...spelt].map((address) => readExample(address, baseUrl)),
    patterns: rules.filter(({ isExact }) => !isExact).map(({ place }) => place),
  };
}
