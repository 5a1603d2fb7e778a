import { FieldProblem } from '../../formats/field-problem.ts';
import type { Phrase } from '../../formats/wording.ts';
import type { Aggregation } from '../../site/aggregations/aggregation.ts';
import { isPublishedName, joinNames, looseName } from '../../site/files/names.ts';
import { toLanguage } from '../../site/language-tags.ts';
import { fromPageId, toPageId } from '../../site/pages/page-id.ts';
import type { PageSource } from '../../site/pages/page-source.ts';
import { isNoticeName } from '../../site/pages/web-pages.ts';
import type { Site } from '../../site/site.ts';
import { splitLanguageSuffix } from '../../site/sources/sources.ts';
import { safeSegments } from '../writing/names.ts';
import { spellFolder } from '../writing/places.ts';
import { chooseNewType } from '../page-files.ts';
import { phrase } from '../phrase.ts';
import type { Chosen } from './page-state.ts';

/** Where a new page is wanted. With neither an id nor a path, its title names it. */
export interface PageWish {
  id?: string;
  path?: string;
  title?: string;
  language?: string;
  /** The code of a collection to join. By default, the one that the address lies under. Null is none. */
  aggregation?: string | null;
  /** The id of the page that is to move there. */
  moving?: string;
}

export interface NewPage extends Chosen {
  language: string;
}

function toSlug(title: string): string {
  return (title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).slice(0, 8).join('-');
}

/** A page that has no file yet. */
export function describeNewPage(
  id: string,
  file: string,
  language: string,
  aggregation: string | null,
): NewPage {
  const source: PageSource = {
    id,
    kind: aggregation === null ? 'page' : 'browse',
    segments: fromPageId(id),
    aggregation,
    variants: [{ file, language }],
    hidden: [],
    isNoindex: false,
  };
  return { source, variant: source.variants[0], file, language };
}

function findCollection(
  site: Site,
  segments: string[],
  code: PageWish['aggregation'],
): Aggregation | undefined {
  const [top = ''] = segments;
  if (code === undefined) {
    const isOwnFolder = site.folder.findFolder([top], site.options.webcontent) !== undefined;
    return segments.length === 2 && !isOwnFolder ? site.aggregations.find(top) : undefined;
  }
  const found = code === null ? undefined : site.aggregations.find(code);
  if (code === null || found) return found;
  throw new FieldProblem({ aggregation: phrase('problems.page.noCollection', { code }) });
}

/** The folder's home, if a page at this address would take its place, as `index` takes that of `README`. */
function findDisplacedHome({ folder, webPages }: Site, segments: string[]): PageSource | undefined {
  const rank = (path: readonly string[]): number =>
    folder.sources.homeNames.indexOf(looseName(path.at(-1) ?? ''));
  const home = rank(segments) < 0 ? undefined : webPages.home(segments.slice(0, -1));
  return home && rank(segments) < rank(home.segments) ? home : undefined;
}

/** Settles a new page's file. In a language that an existing page lacks, it is that page's translation. */
export function planNewPage(site: Site, wish: PageWish): NewPage {
  const { id, path, title = '', language: wanted } = wish;
  const { webcontent } = site.options;
  const type = chooseNewType(site);
  const nameFile = (stem: string): string => `${stem}.${type.extensions[0]}`;
  const refuse = (message: Phrase, status?: number): Error =>
    new FieldProblem({ [id ? 'id' : 'path']: message }, status);
  const language = wanted ? toLanguage(wanted) : site.options.language;
  if (!language) throw new FieldProblem({ language: phrase('problems.page.language') });

  // The path is an address, which people may type with its ending.
  const ending = type.name === 'markdown' ? /\.(?:html?|md|markdown)$/i : /\.html?$/i;
  const written = id ? fromPageId(id).join('/') : path?.trim().replace(ending, '') || toSlug(title);
  const segments = safeSegments(written) ?? [];
  const [top = '', name = ''] = [segments[0], segments.at(-1)];
  if (!name || !segments.every(isPublishedName) || toLanguage(splitLanguageSuffix(name)?.suffix))
    throw refuse(phrase('problems.page.address'));
  if (site.routes.isStaffs(segments) || (webcontent !== '' && isNoticeName(written)))
    throw refuse(phrase('problems.page.reserved', { name: top }));

  const collection = findCollection(site, segments, wish.aggregation);
  if (collection) {
    const own = [collection.code, looseName(name)];
    if (site.addresses.page(own) || ['all', 'new'].includes(looseName(name)))
      throw refuse(phrase('problems.page.taken', { path: own.join('/') }), 409);
    const file = joinNames(
      spellFolder(site.folder, collection.folder, ['html', 'browse']),
      nameFile(looseName(name)),
    );
    return describeNewPage(toPageId(own), file, language, collection.code);
  }
  const existing = site.addresses.page(segments);
  const isTranslation =
    wanted && existing?.aggregation === null && !site.readPage(existing).summary.languages.includes(language);
  if (existing && !isTranslation)
    throw refuse(phrase('problems.page.taken', { path: segments.join('/') }), 409);
  const home = type.name === 'markdown' && !existing ? findDisplacedHome(site, segments) : undefined;
  if (home && home.id !== wish.moving)
    throw refuse(phrase('problems.markdown.homeTaken', { name, file: home.variants[0].file ?? '' }), 409);
  const folder = spellFolder(site.folder, webcontent, segments.slice(0, -1));
  const stem = existing?.segments.at(-1) ?? name;
  const file = joinNames(folder, nameFile(existing ? `${stem}.${language}` : stem));
  const own = [...site.addresses.underWebcontent(folder).split('/').filter(Boolean), stem];
  return describeNewPage(toPageId(own), file, language, null);
}
