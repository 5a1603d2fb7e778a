import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  offer,
  type ActionContext,
  type ActionDescription,
  type Handler,
  type Offer,
} from '../negotiation/index.ts';
import { listOffer } from '../models/pages/list-offer.ts';
import { redirectIfMoved } from '../models/pages/moved.ts';
import { pageOffer, readInLanguage, type Extent } from '../models/pages/page-offer.ts';
import { offerTables, TABLES } from '../models/pages/tables.ts';
import type { Page } from '../site/pages/page.ts';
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

/** `answerLarge` takes the requests for pages that would hold up all others. */
export function routePages(
  app: FastifyInstance,
  services: SiteServices,
  answerLarge?: (reply: FastifyReply) => Promise<FastifyReply>,
): void {
  const { site } = services;
  const withPage =
    (show: (page: Page, context: ActionContext) => Offer | Promise<Offer>): Handler =>
    (context) => {
      const source = site.findPage(context.id);
      if (!source) return redirectIfMoved(services, context);
      if (answerLarge && site.isLarge(source)) return answerLarge(context.reply);
      return show(readInLanguage(site, source, context), context);
    };
  const read = (extent: Extent): Handler =>
    withPage(async (page, context) => {
      const { model, options } = await pageOffer(services, page, context, extent);
      return offer(model, options);
    });

  app.resource(
    'pages',
    {
      list: (context) => listOffer(services, context, { title: site.name, path: 'pages' }),
      read: read('whole'),
      ':id/main': read('main'),
      ':id/metadata': read('metadata'),
      ':id/tables': {
        handler: withPage(offerTables),
        negotiate: { formats: ['html', 'json', 'xml', 'csv', 'xlsx'] },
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
