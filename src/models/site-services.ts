import { createHash } from 'node:crypto';
import type { Catalog } from '../catalog/catalog.ts';
import type { Moves } from '../catalog/moves.ts';
import type { Appearance } from '../site/appearance.ts';
import { ANY_FILE, EVERYTHING } from '../site/files/reads.ts';
import type { Site } from '../site/site.ts';

/** The names under which cached replies are dropped. */
export const FILES_SOURCE: string = ANY_FILE;
/** For a reply that depends only on the files that are read for it, which are recorded by themselves. */
export const READ_FILES_SOURCE: string = EVERYTHING;
export const INDEX_SOURCE = 'index';

/** What the public routes serve. */
export interface SiteServices {
  site: Site;
  catalog: Catalog;
  moves: Moves;
  uuid: string;
  description: string | null;
  appearance: Appearance;
}

/** A name-based UUID (version 5) under the site's own, so it is the same on every host and after every edit. */
export function stableUuid(siteUuid: string, name: string): string {
  const hash = createHash('sha1').update(siteUuid.replaceAll('-', ''), 'hex').update(name).digest();
  hash.writeUInt8((hash.readUInt8(6) & 0x0f) | 0x50, 6);
  hash.writeUInt8((hash.readUInt8(8) & 0x3f) | 0x80, 8);
  return hash.toString('hex', 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** What names a page in feeds, calendars and harvests. It stays the same when the page is moved. */
export function pageUuid({ uuid, moves }: SiteServices, id: string): string {
  return stableUuid(uuid, moves.findFirstId(id));
}
