import type { Provider } from '../negotiation/index.ts';
import { listItem } from '../models/pages/model.ts';
import { INDEX_SOURCE, type SiteServices } from '../models/site-services.ts';

const DEFAULT_LENGTH = 5;
const LONGEST = 50;

/** The data that a view definition's regions can ask for by name. */
export function siteProviders(services: SiteServices): Record<string, Provider> {
  return {
    async recentPages(context, { limit, aggregation, keyword }) {
      const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
      const filter = { aggregation: text(aggregation), keyword: text(keyword) };
      const length = Math.min(Math.max(Math.trunc(Number(limit)) || DEFAULT_LENGTH, 1), LONGEST);
      context.dependsOn(INDEX_SOURCE);
      const { items } = await services.catalog.list({ filter, sort: 'date', limit: length });
      return items.map((item) => listItem(services.site, context.baseUrl, item));
    },
  };
}
