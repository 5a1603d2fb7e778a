import type { Catalog } from '../../catalog/catalog.ts';
import { StoreError } from '../../store/database/errors.ts';

/** Undefined while the index is not ready or cannot be read. A page is then served without what it would add. */
export async function ifIndexed<Found>(
  catalog: Catalog,
  read: () => Promise<Found>,
): Promise<Found | undefined> {
  if (!catalog.indexSync.isReady && !catalog.waitsForScan) return undefined;
  try {
    return await read();
  } catch (error) {
    if (error instanceof StoreError) return undefined;
    throw error;
  }
}
