import type { FastifyInstance } from 'fastify';
import { offer, type ActionContext, type ActionDescription, type Offer } from '../negotiation/index.ts';
import { listOffer } from './pages/list-offer.ts';
import { pageOffer, readInLanguage } from './pages/page-offer.ts';
import type { Publication } from './publication.ts';
import { LIST_QUERY, PAGE, PAGE_LIST, PAGE_METADATA, READER_QUERY } from './schemas.ts';

export const LIST_SHAPES: ActionDescription['shapes'] = ['feed', 'table', 'calendar', 'graph'];
export const PAGE_SHAPES: ActionDescription['shapes'] = [...LIST_SHAPES, 'document'];

export function routePages(app: FastifyInstance, publication: Publication): void {
  const { site } = publication;
  const read = (context: ActionContext, hasContent: boolean): Offer | undefined => {
    const source = site.findPage(context.id);
    if (!source) return undefined;
    const { model, options } = pageOffer(
      publication,
      readInLanguage(site, source, context),
      context,
      hasContent,
    );
    return offer(model, options);
  };

  app.resource(
    'pages',
    {
      list: (context) => listOffer(publication, context, { title: site.options.name, path: 'pages' }),
      read: (context) => read(context, true),
      ':id/metadata': (context) => read(context, false),
    },
    {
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
