import type { FastifyInstance } from 'fastify';
import {
  offerResults,
  offerSuggestions,
  RESULTS,
  SEARCH_QUERY,
  SUGGESTION_QUERY,
  SUGGESTIONS,
} from '../models/search.ts';
import type { SiteServices } from '../models/site-services.ts';
import { untilHangUp } from '../negotiation/hang-up.ts';
import { action } from './action.ts';
import { LIST_SHAPES, pagingOf, readerOf } from './reading.ts';

export function routeSearch(app: FastifyInstance, services: SiteServices): void {
  const list = action({
    summary: 'The pages and uploaded files that match, best first',
    model: RESULTS,
    shapes: LIST_SHAPES,
    query: SEARCH_QUERY,
    handler: (context, { query }) =>
      offerResults(services, readerOf(context), pagingOf(context, query), untilHangUp(context.reply)),
  });
  const suggest = action({
    summary: 'Titles and sections for a query that is still being typed',
    model: SUGGESTIONS,
    query: SUGGESTION_QUERY,
    handler: (context, { query }) =>
      offerSuggestions(services, readerOf(context), pagingOf(context, query), untilHangUp(context.reply)),
  });
  app.resource('search', { list, suggest }, { shared: true });
}
