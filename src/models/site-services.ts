import { createHash } from 'node:crypto';
import type { Absences } from '../catalog/absences.ts';
import type { Catalog } from '../catalog/catalog.ts';
import type { ChangeLog } from '../catalog/changes/change-log.ts';
import type { PageStates } from '../catalog/changes/page-states.ts';
import type { PublicHistory } from '../catalog/changes/public-history.ts';
import type { Moves } from '../catalog/moves.ts';
import type { Appearance } from '../site/appearance.ts';
import { ANY_FILE, EVERYTHING } from '../site/files/reads.ts';
import type { Site } from '../site/site.ts';
import type { Pictures } from '../staff/items/pictures.ts';
import type { UploadRecords } from '../store/records/uploads.ts';

// A reply is cached only if it names its sources, and it is dropped from the cache when one of them changes.

/** The files that are read while the reply is made. The site's folder keeps the list, so nobody has to name them. */
export const READ_FILES_SOURCE: string = EVERYTHING;
/** Every file of the site, for a reply that any change may affect. */
export const FILES_SOURCE: string = ANY_FILE;
/** The index, which lists and searches are read from, and the log of changes, which is written with it. */
export const INDEX_SOURCE = 'index';

/** What the public routes serve. None of it can change the site. */
export interface SiteServices {
  site: Site;
  catalog: Catalog;
  moves: Moves;
  absences: Absences;
  changes: ChangeLog;
  states: Pick<PageStates, 'date'>;
  /** Undefined unless the `history` setting is on. */
  history: PublicHistory | undefined;
  /** The site's own, from which the ids in feeds are made. */
  uuid: string;
  description: string | null;
  appearance: Appearance;
}

/** What the public routes need beside that to serve uploaded files. */
export interface PublicFiles {
  records: Pick<UploadRecords, 'find' | 'at' | 'list' | 'count' | 'thumbnail'>;
  pictures: Pictures;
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
