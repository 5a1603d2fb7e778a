import type { Site } from '../site.ts';
import { toLinkKey } from './link-keys.ts';
import type { PageSource } from './page-source.ts';

/** The ids of moved pages, by the link keys of their old addresses. */
export type OldAddresses = ReadonlyMap<string, string>;

/** The page that once had this site address, and the format that the address asks for. */
export function findMovedPage(
  site: Site,
  oldAddresses: OldAddresses,
  segments: readonly string[],
): { source: PageSource; extension: string | undefined } | undefined {
  const path = encodeURI(segments.join('/').toWellFormed());
  const [, stem = '', written = ''] = /^(.*)\.(\w+)$/.exec(path) ?? [];
  const extension = site.options.extensions.find(
    (known) => known === written.toLowerCase() && known !== 'html',
  );
  const whole = oldAddresses.get(toLinkKey(path));
  const source = site.findPage(whole ?? (extension && oldAddresses.get(toLinkKey(stem))) ?? '');
  return source && { source, extension: whole === undefined ? extension : undefined };
}
