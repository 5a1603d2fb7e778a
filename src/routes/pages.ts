import type { FastifyInstance } from 'fastify';
import { offer, type ActionContext, type ActionDescription, type Offer } from '../negotiation/index.ts';
import { listOffer } from '../models/pages/list-offer.ts';
import { redirectIfMoved } from '../models/pages/moved.ts';
import { pageOffer, readInLanguage, type Extent } from '../models/pages/page-offer.ts';
import { offerTables, TABLES } from '../models/pages/tables.ts';
import type { SiteServices } from '../models/site-services.ts';
import {
  COUNT,
  described,
  LIST_QUERY,
  PAGE,
  PAGE_LIST,
  PAGE_METADATA,
  READER_QUERY,
} from '../models/schemas.ts';

export const LIST_SHAPES: ActionDescription['shapes'] = ['feed', 'table', 'calendar', 'graph', 'citations'];
export const PAGE_SHAPES: ActionDescription['shapes'] = [...LIST_SHAPES, 'document'];

export function routePages(app: FastifyInstance, services: SiteServices): void {
  const { site } = services;
  const read = async (context: ActionContext, extent: Extent): Promise<Offer | undefined> => {
    const source = site.findPage(context.id);
    if (!source) return redirectIfMoved(services, context);
    const { model, options } = await pageOffer(
      services,
      readInLanguage(site, source, context),
      context,
      extent,
    );
    return offer(model, options);
  };

  app.resource(
    'pages',
    {
      list: (context) => listOffer(services, context, { title: site.name, path: 'pages' }),
      read: (context) => read(context, 'whole'),
      ':id/main': (context) => read(context, 'main'),
      ':id/metadata': (context) => read(context, 'metadata'),
      ':id/tables': {
        negotiate: { formats: ['html', 'json', 'xml', 'csv', 'xlsx'] },
        handler(context) {
          const source = site.findPage(context.id);
          return source
            ? offerTables(readInLanguage(site, source, context), context)
            : redirectIfMoved(services, context);
        },
      },
    },
    {
      shared: true,
      describe: {
        list: {
          summary: 'The pages, newest first',
          model: PAGE_LIST,
          shapes: LIST_SHAPES,
          query: LIST_QUERY,
        },
        read: {
          summary: 'A page. Its site address, such as /help/tagging.json, gives the same',
          model: PAGE,
          shapes: PAGE_SHAPES,
          query: READER_QUERY,
        },
        ':id/main': {
          summary: 'A page with its main content alone, without the site’s header, menus and footer',
          model: PAGE,
          shapes: PAGE_SHAPES,
          query: READER_QUERY,
        },
        ':id/tables': {
          summary: 'The tables of data in a page’s main content',
          model: TABLES,
          shapes: ['table'],
          query: { ...READER_QUERY, table: described(COUNT, 'Only this one, from 1') },
        },
        ':id/metadata': {
          summary: 'A page without its content',
          model: PAGE_METADATA,
          shapes: PAGE_SHAPES,
          query: READER_QUERY,
        },
      },
    },
  );
}
