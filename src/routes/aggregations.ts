import type { FastifyInstance } from 'fastify';
import {
  offer,
  Problem,
  type ActionContext,
  type Cell,
  type Column,
  type Offer,
} from '../negotiation/index.ts';
import type { Aggregation } from '../site/aggregations/aggregation.ts';
import { pickLocalised } from '../site/language-tags.ts';
import type { Page } from '../site/pages/page.ts';
import { listHighlights } from '../site/rendering/highlights.ts';
import type { Site } from '../site/site.ts';
import { readLimit, readWholeNumber } from '../models/list-query.ts';
import { LIST_SHAPES, PAGE_SHAPES } from './pages.ts';
import { listItem, listOffer } from '../models/pages/list-offer.ts';
import type { PageModel } from '../models/pages/model.ts';
import { pageOffer, readInLanguage } from '../models/pages/page-offer.ts';
import { toDublinCore, toFeedItem } from '../models/pages/shapes.ts';
import { FILES_SOURCE, stableUuid, type SiteServices } from '../models/site-services.ts';
import {
  ADDRESS,
  arrayOf,
  CONTENT,
  COUNT,
  LIMIT,
  FLAG,
  LIST_QUERY,
  listOf,
  objectOf,
  OUTLINE,
  PAGE_FIELDS,
  PAGE_LIST,
  READER_QUERY,
  TEXT,
  TEXT_OR_NULL,
} from '../models/schemas.ts';

type AggregationModel = PageModel & { name: string };

const COLUMNS: Column[] = [
  { label: 'Name', width: 36 },
  { label: 'Code', width: 14 },
  { label: 'Description', width: 60 },
  { label: 'URL', type: 'url', width: 44 },
];
const FIELDS = { ...PAGE_FIELDS, name: TEXT };
const AGGREGATION = objectOf('Aggregation', {
  ...FIELDS,
  skins: arrayOf(TEXT),
  pages: arrayOf(
    objectOf('ChildPage', {
      id: TEXT,
      code: TEXT,
      kind: TEXT,
      title: TEXT,
      url: ADDRESS,
      parent: TEXT_OR_NULL,
      isTab: FLAG,
    }),
  ),
  highlights: arrayOf(
    objectOf('Highlight', {
      image: TEXT_OR_NULL,
      link: TEXT_OR_NULL,
      tooltip: TEXT_OR_NULL,
      text: TEXT_OR_NULL,
    }),
  ),
  outline: OUTLINE,
  content: CONTENT,
});

const pathOf = ({ code }: Aggregation): string => `aggregations/${encodeURIComponent(code)}`;

function readHome(site: Site, aggregation: Aggregation, context: ActionContext): Page {
  return readInLanguage(site, site.aggregations.listPages(aggregation)[0], context);
}

/** An aggregation is told as its home page, under its own name and addresses. */
function toModel(site: Site, aggregation: Aggregation, home: PageModel, baseUrl: string): AggregationModel {
  const { code } = aggregation;
  const link = (extension: string): string => `${baseUrl}${pathOf(aggregation)}.${extension}`;
  const name = site.aggregations.configuredName(code) ?? home.title;
  const links = { html: link('html'), json: link('json'), xml: link('xml'), rss: link('rss') };
  return { ...home, id: code, code, name, title: name, shortTitle: name, links };
}

function listChildren(site: Site, aggregation: Aggregation, language: string, baseUrl: string): object[] {
  const [, ...pages] = site.aggregations.listPages(aggregation);
  return pages.map((page, index) => {
    const { code, kind, parent, isInMenu, labels = [] } = aggregation.children[index] ?? {};
    const title = pickLocalised(labels, language, site.options.language)?.text ?? code;
    const url = baseUrl + site.addresses.of(page).url;
    return { id: page.id, code, kind, title, url, parent: parent ?? null, isTab: isInMenu };
  });
}

function read(services: SiteServices, aggregation: Aggregation, context: ActionContext): Offer {
  const { site } = services;
  const { model, options, visit } = pageOffer(
    services,
    readHome(site, aggregation, context),
    context,
    'whole',
  );
  const { content, ...home } = model;
  const language = visit.options.l ?? home.language;
  return offer(
    {
      ...toModel(site, aggregation, home, context.baseUrl),
      skins: aggregation.skins,
      pages: listChildren(site, aggregation, language, context.baseUrl),
      highlights: listHighlights(site, aggregation, visit, language),
      content,
    },
    { ...options, root: 'aggregation', locate: undefined },
  );
}

function list(services: SiteServices, context: ActionContext): Offer {
  const { site, uuid } = services;
  const { baseUrl } = context;
  context.dependsOn(FILES_SOURCE);
  const all = site.aggregations.all();
  const [offset, limit] = [readWholeNumber(context.query, 'offset', 0) ?? 0, readLimit(context.query)];
  const nextPage = offset + limit < all.length ? { offset: String(offset + limit) } : undefined;
  const describe = (aggregations: Aggregation[]): AggregationModel[] =>
    aggregations.flatMap((aggregation) => {
      try {
        const home = listItem(services, baseUrl, readHome(site, aggregation, context).summary);
        return [toModel(site, aggregation, home, baseUrl)];
      } catch (error) {
        // An unreadable home has been logged, and must not take the other aggregations with it.
        if (error instanceof Problem) return [];
        throw error;
      }
    });
  const items = describe(all.slice(offset, offset + limit));
  const title = `${site.name}, aggregations`;
  const rows = (): Cell[][] =>
    describe(all).map(({ name, code, description, url }) => [name, code, description, url]);
  return offer(
    { title, total: all.length, items, next: nextPage ? context.link(nextPage) : null },
    {
      root: 'list',
      nextPage,
      feed: () => ({
        id: `urn:uuid:${stableUuid(uuid, 'list/aggregations')}`,
        title,
        url: `${baseUrl}aggregations`,
        items: items.map((item) => toFeedItem(uuid, item)),
      }),
      table: () => ({ title, columns: COLUMNS, sections: [{ rows: rows() }] }),
      graph: () =>
        items.map((item) => ({
          ...toDublinCore(services, baseUrl, item),
          type: 'Collection',
          isPartOf: null,
        })),
    },
  );
}

export function routeAggregations(app: FastifyInstance, services: SiteServices): void {
  const { aggregations } = services.site;
  const pages = (aggregation: Aggregation, context: ActionContext): Promise<Offer> => {
    const title = aggregations.nameOf(aggregation.code);
    const [path, fixed] = [`${pathOf(aggregation)}/pages`, { aggregation: aggregation.code }];
    return listOffer(services, context, { title, path, fixed, locals: () => ({ heading: title }) });
  };
  app.resource(
    'aggregations',
    {
      list: (context) => list(services, context),
      read: (context) => {
        const aggregation = aggregations.find(context.id);
        return aggregation && read(services, aggregation, context);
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
          model: listOf('AggregationList', objectOf('AggregationMetadata', FIELDS)),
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
