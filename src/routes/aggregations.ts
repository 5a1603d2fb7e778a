import type { FastifyInstance } from 'fastify';
import { type ActionContext, type Offer } from '../negotiation/index.ts';
import type { Aggregation } from '../site/aggregations/aggregation.ts';
import { LIST_SHAPES, PAGE_SHAPES } from './pages.ts';
import { listOffer } from '../models/pages/list-offer.ts';
import { type SiteServices } from '../models/site-services.ts';
import { COUNT, LIMIT, LIST_QUERY, listOf, objectOf, PAGE_LIST, READER_QUERY } from '../models/schemas.ts';
import {
  AGGREGATION,
  AGGREGATION_FIELDS,
  toAggregationPath,
  offerAggregation,
  offerAggregationList,
} from '../models/aggregations.ts';

export function routeAggregations(app: FastifyInstance, services: SiteServices): void {
  const { aggregations } = services.site;
  const pages = (aggregation: Aggregation, context: ActionContext): Promise<Offer> => {
    const title = aggregations.nameOf(aggregation.code);
    const [path, fixed] = [`${toAggregationPath(aggregation)}/pages`, { aggregation: aggregation.code }];
    return listOffer(services, context, { title, path, fixed, locals: () => ({ heading: title }) });
  };
  app.resource(
    'aggregations',
    {
      list: (context) => offerAggregationList(services, context),
      read: (context) => {
        const aggregation = aggregations.find(context.id);
        return aggregation && offerAggregation(services, aggregation, context);
      },
      ':id/pages': (context) => {
        const aggregation = aggregations.find(context.id);
        return aggregation && pages(aggregation, context);
      },
    },
    {
      shared: true,
      describe: {
        list: {
          summary: 'The aggregations',
          model: listOf('AggregationList', objectOf('AggregationMetadata', AGGREGATION_FIELDS)),
          shapes: ['feed', 'table', 'graph'],
          query: { limit: LIMIT, offset: COUNT },
        },
        read: {
          summary: 'An aggregation, with its home text',
          model: AGGREGATION,
          shapes: PAGE_SHAPES,
          query: READER_QUERY,
        },
        ':id/pages': {
          summary: 'An aggregation’s pages',
          model: PAGE_LIST,
          shapes: LIST_SHAPES,
          query: LIST_QUERY,
        },
      },
    },
  );
}
