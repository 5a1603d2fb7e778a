import type { ActionContext } from '../../negotiation/index.ts';
import { StoreError } from '../../store/database/errors.ts';
import { INDEX_SOURCE, type SiteServices } from '../site-services.ts';
import { listItem } from './list-offer.ts';
import type { PageModel } from './model.ts';

const MOST_SHOWN = 12;

/** The first items of an aggregation, for its home. The home is still served when the index cannot be read. */
export async function findGallery(
  services: SiteServices,
  context: ActionContext,
  aggregation: string,
): Promise<{ total: number; items: PageModel[] } | undefined> {
  const { catalog } = services;
  context.dependsOn(INDEX_SOURCE);
  if (!catalog.indexSync.isReady) return undefined;
  try {
    const { total, items } = await catalog.list({
      filter: { aggregation, kind: 'file' },
      sort: 'title',
      limit: MOST_SHOWN,
    });
    return { total, items: items.map((summary) => listItem(services, context.baseUrl, summary)) };
  } catch (error) {
    if (error instanceof StoreError) return undefined;
    throw error;
  }
}
