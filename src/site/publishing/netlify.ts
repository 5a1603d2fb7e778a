import { readHeadersFile } from '../hosting/netlify/headers.ts';
import { readRedirectsFile } from '../hosting/netlify/redirects.ts';
import type { PublishingOptions } from '../options.ts';
import { ROOT } from '../pages/link-keys.ts';
import type { Restriction } from './restriction.ts';

/**
 * What Netlify keeps from an anonymous reader: paths that need a password or a role, and those that a forced rule
 * refuses. `pages` is the folder of pages, from that of the file.
 */
export function readNetlifyRestriction(
  name: string,
  text: string,
  pages: string,
  { baseUrl }: PublishingOptions,
): Restriction {
  const read = name.toLowerCase() === '_headers' ? readHeadersFile : readRedirectsFile;
  const { closed } = read(text, name, baseUrl);
  const basePaths = new Set(['', new URL(baseUrl ?? ROOT).pathname.slice(0, -1)]);
  return (file, isFolder) => {
    // A folder's files are judged one by one.
    if (isFolder || closed.length === 0) return false;
    const path = `/${pages && file.startsWith(`${pages}/`) ? file.slice(pages.length + 1) : file}`.normalize(
      'NFC',
    );
    const spellings = [path, path.replace(/(?:(?<=\/)index)?\.html?$/i, '')];
    const paths = [...basePaths].flatMap((basePath) => spellings.map((spelling) => basePath + spelling));
    return closed.some(({ match }) => paths.some((one) => match(one) !== undefined));
  };
}
