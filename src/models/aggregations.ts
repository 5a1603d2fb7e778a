import Type, { type Static } from 'typebox';
import type { DatedPage } from '../catalog/changes/page-states.ts';
import { offer, Problem, type Cell, type Column, type Offer } from '../negotiation/index.ts';
import type { Aggregation } from '../site/aggregations/aggregation.ts';
import { pickLocalised } from '../site/language-tags.ts';
import { listHighlights } from '../site/rendering/highlights.ts';
import type { Site } from '../site/site.ts';
import { linkPage, type Paging } from './list-query.ts';
import { listItem, listLinks } from './pages/model.ts';
import { readInLanguage, toPageOffer, type PagePart } from './pages/page-offer.ts';
import { CONTENT, OUTLINE, PAGE_FIELDS, type PageModel } from './pages/schemas.ts';
import { toDublinCore, toFeedItem } from './pages/shapes.ts';
import { visitOf, type Reader } from './reader.ts';
import { ADDRESS, FLAG, listOf, modelOf, TEXT, TEXT_OR_NULL, TEXTS } from './schemas.ts';
import { FILES_SOURCE, INDEX_SOURCE, stableUuid, type SiteServices } from './site-services.ts';

const COLUMNS: Column[] = [
  { label: 'Name', width: 36 },
  { label: 'Code', width: 14 },
  { label: 'Description', width: 60 },
  { label: 'URL', type: 'url', width: 44 },
];
const METADATA = modelOf('AggregationMetadata', { ...PAGE_FIELDS, name: TEXT });
const CHILD_PAGE = modelOf('ChildPage', {
  id: TEXT,
  code: TEXT,
  kind: TEXT,
  title: TEXT,
  url: ADDRESS,
  parent: TEXT_OR_NULL,
  isTab: FLAG,
});
const HIGHLIGHT = modelOf('Highlight', {
  image: TEXT_OR_NULL,
  link: TEXT_OR_NULL,
  tooltip: TEXT_OR_NULL,
  text: TEXT_OR_NULL,
});
export const AGGREGATION_LIST = listOf('AggregationList', METADATA);
export const AGGREGATION = modelOf('Aggregation', {
  ...METADATA.properties,
  skins: TEXTS,
  pages: Type.Array(CHILD_PAGE),
  highlights: Type.Array(HIGHLIGHT),
  outline: OUTLINE,
  content: CONTENT,
});

type AggregationModel = Static<typeof METADATA>;

export const toAggregationPath = ({ code }: Aggregation): string =>
  `aggregations/${encodeURIComponent(code)}`;

function readHome(services: SiteServices, aggregation: Aggregation, reader: Reader): Promise<DatedPage> {
  return readInLanguage(services, services.site.aggregations.listPages(aggregation)[0], reader);
}

/** An aggregation's model is that of its home page, with its own name and addresses. */
function toModel(site: Site, aggregation: Aggregation, home: PageModel, baseUrl: string): AggregationModel {
  const { code } = aggregation;
  const name = site.aggregations.configuredName(code) ?? home.title;
  const address = baseUrl + site.routes.locate(toAggregationPath(aggregation));
  const links = listLinks(site, (extension) => `${address}.${extension}`);
  return { ...home, id: code, code, name, title: name, shortTitle: name, links };
}

function listChildren(
  site: Site,
  aggregation: Aggregation,
  language: string,
  baseUrl: string,
): Static<typeof CHILD_PAGE>[] {
  const [, ...pages] = site.aggregations.listPages(aggregation);
  return aggregation.children.flatMap(({ code, kind, parent = null, isInMenu, labels }, index) => {
    const page = pages[index];
    if (!page) return [];
    const title = pickLocalised(labels, language, site.options.language)?.text ?? code;
    const url = site.toLink(baseUrl + site.addresses.of(page).url);
    return { id: page.id, code, kind, title, url, parent, isTab: isInMenu };
  });
}

export async function offerAggregation(
  services: SiteServices,
  aggregation: Aggregation,
  reader: Reader,
  part?: PagePart,
): Promise<Offer> {
  const { site } = services;
  const page = await readHome(services, aggregation, reader);
  const { model, options } = await toPageOffer(services, page, reader, part);
  const { content = '', ...home } = model;
  const visit = visitOf(site, reader, page.summary);
  const language = visit.options.l ?? home.language;
  return offer<Static<typeof AGGREGATION>>(
    {
      ...toModel(site, aggregation, home, reader.baseUrl),
      outline: home.outline,
      skins: aggregation.skins,
      pages: listChildren(site, aggregation, language, reader.baseUrl),
      highlights: listHighlights(site, aggregation, visit, language),
      content,
    },
    { ...options, root: 'aggregation', locate: undefined },
  );
}

export async function offerAggregationList(
  services: SiteServices,
  reader: Reader,
  { query: { offset, limit }, address }: Paging<{ offset: number; limit: number }>,
): Promise<Offer> {
  const { site, uuid } = services;
  const { baseUrl } = reader;
  const all = site.aggregations.all();
  const nextPage = offset + limit < all.length ? { offset: String(offset + limit) } : undefined;
  async function describe(aggregations: Aggregation[]): Promise<AggregationModel[]> {
    const models: AggregationModel[] = [];
    for (const aggregation of aggregations) {
      try {
        const { summary } = await readHome(services, aggregation, reader);
        models.push(toModel(site, aggregation, listItem(site, baseUrl, summary), baseUrl));
      } catch (error) {
        // An unreadable home has been logged, and must not take the other aggregations with it.
        if (!(error instanceof Problem)) throw error;
      }
    }
    return models;
  }
  const items = await describe(all.slice(offset, offset + limit));
  const title = `${site.name}, aggregations`;
  const rows = async (): Promise<Cell[][]> =>
    (await describe(all)).map(({ name, code, description, url }) => [name, code, description, url]);
  const next = linkPage(address, nextPage);
  return offer<Static<typeof AGGREGATION_LIST>>(
    { title, total: all.length, items, next: next && site.toLink(next) },
    {
      root: 'list',
      nextPage,
      sources: [FILES_SOURCE, INDEX_SOURCE],
      feed: () => ({
        id: `urn:uuid:${stableUuid(uuid, 'list/aggregations')}`,
        title,
        url: site.toLink(`${baseUrl}${site.routes.prefix}aggregations`),
        items: items.map((item) => toFeedItem(services, item)),
      }),
      table: async () => ({ title, columns: COLUMNS, sections: [{ rows: await rows() }] }),
      members: () => describe(all),
      graph: () =>
        items.map((item) => ({
          ...toDublinCore(services, baseUrl, item),
          type: 'Collection',
          isPartOf: null,
        })),
    },
  );
}
