import type { FastifyInstance } from 'fastify';
import { LIST_SHAPES } from './pages.ts';
import type { SiteServices } from '../models/site-services.ts';
import { COUNT, described, FILTER_QUERY, TEXT } from '../models/schemas.ts';
import { RESULTS, SUGGESTIONS, offerResults, offerSuggestions } from '../models/search.ts';

export function routeSearch(app: FastifyInstance, services: SiteServices): void {
  const q = described(TEXT, 'Words, "a phrase", -word, word*, title:, author: and keyword:');
  app.resource(
    'search',
    {
      list: (context) => offerResults(services, context),
      suggest: (context) => offerSuggestions(services, context),
    },
    {
      shared: true,
      describe: {
        list: {
          summary: 'The pages and uploaded files that match, best first',
          model: RESULTS,
          shapes: LIST_SHAPES,
          query: { q, ...FILTER_QUERY, offset: COUNT },
        },
        suggest: {
          summary: 'Titles and sections for a query that is still being typed',
          model: SUGGESTIONS,
          query: { q: TEXT, limit: COUNT },
        },
      },
    },
  );
}
