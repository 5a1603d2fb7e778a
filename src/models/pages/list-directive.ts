import { escapeUTF8 } from 'entities';
import { Problem, type Query } from '../../negotiation/index.ts';
import { formatDate } from '../../negotiation/views/locale.ts';
import { findDirectives, isList } from '../../site/pages/directives.ts';
import type { Page, PageSummary } from '../../site/pages/page.ts';
import { withOptions, type Visit } from '../../site/rendering/visit.ts';
import { readInput } from '../inputs.ts';
import { FILTER_NAMES, LIST_QUERY, toFilter } from '../list-query.ts';
import { preferLanguage } from '../reader.ts';
import type { SiteServices } from '../site-services.ts';
import { listItem, variantUrl } from './model.ts';
import type { PageModel } from './schemas.ts';

type ListDirective = { name: string; written: string };

const ATTRIBUTE = /(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)'|[“”]([^“”]*)[“”]|([^\s%]+))/g;
const ATTRIBUTE_NAMES: string[] = ['limit', 'sort', 'order', ...FILTER_NAMES];
const MOST_LISTS = 20;

export function findLists({ markup: { source } }: Page): ListDirective[] {
  return findDirectives(source)
    .filter(({ name }) => isList(name))
    .slice(0, MOST_LISTS);
}

function readAttributes(written: string): Query {
  const query: Query = {};
  for (const [, name = '', ...values] of written.matchAll(ATTRIBUTE)) {
    if (!ATTRIBUTE_NAMES.includes(name.toLowerCase()))
      throw new Problem(400, `It takes ${ATTRIBUTE_NAMES.join(', ')}, but not "${name}".`);
    query[name.toLowerCase()] = values.join('');
  }
  return query;
}

async function findItems(
  { site, catalog }: SiteServices,
  page: PageSummary,
  attributes: Query,
): Promise<PageSummary[]> {
  const { sort, order, limit, ...filters } = readInput(LIST_QUERY, attributes);
  const filter = toFilter(site, filters);
  const segments = filter.folder ? site.addresses.underWebcontent(filter.folder.path).split('/') : [];
  const left = [page.id, site.webPages.home(segments)?.id, filter.folder?.home];
  const { items } = await catalog.list({ filter, sort, order, limit: limit + left.length });
  const shown = items.filter(({ id }) => !left.includes(id)).slice(0, limit);
  return filter.language ? shown : catalog.translate(shown, preferLanguage(page.language));
}

function writeItem(item: PageModel, visit: Visit, language: string): string {
  const isOtherVariant = variantUrl(item) !== item.url && item.language !== visit.options.l;
  const url = withOptions(item.url, visit, { variant: isOtherVariant ? item.language : undefined });
  const link = `<a href="${escapeUTF8(url)}">${escapeUTF8(item.shortTitle)}</a>`;
  const iso = item.date ?? item.modified;
  const time = `<time datetime="${iso}">${escapeUTF8(formatDate(iso.slice(0, 10), language))}</time>`;
  const date = item.date === null && item.dateText ? escapeUTF8(item.dateText) : time;
  return `<li>${link} <small>${date}</small>${item.summary ? `<br>${escapeUTF8(item.summary)}` : ''}</li>`;
}

/** By the directives' names. A mistake in one is said in its place, where its writer sees it in a preview. */
export async function writeLists(
  services: SiteServices,
  visit: Visit,
  page: PageSummary,
  directives: ListDirective[],
): Promise<Map<string, string>> {
  const lists = new Map<string, string>();
  for (const { name, written } of directives) {
    try {
      const found = await findItems(services, page, readAttributes(written));
      const items = found.map((summary) =>
        writeItem(listItem(services.site, visit.baseUrl, summary), visit, page.language),
      );
      lists.set(name, items.length > 0 ? `<ul class="v-list">\n${items.join('\n')}\n</ul>` : '');
    } catch (error) {
      if (!(error instanceof Problem) || error.statusCode !== 400) throw error;
      lists.set(name, `<p>This list cannot be shown. ${escapeUTF8(error.message)}</p>`);
    }
  }
  return lists;
}
