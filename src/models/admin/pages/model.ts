import { readEditable, type Editable } from '../../../staff/editing/splice.ts';
import { Problem, type ActionContext, type JsonSchema } from '../../../negotiation/index.ts';
import { SiteError } from '../../../site/files/site-error.ts';
import { toLanguage } from '../../../site/language-tags.ts';
import type { PageSource, Variant } from '../../../site/pages/page-source.ts';
import { toVersion } from '../../../site/pages/version.ts';
import type { Site } from '../../../site/site.ts';
import { ADDRESS, arrayOf, described, objectOf, PAGE_FIELDS, TEXT, TEXT_OR_NULL } from '../../schemas.ts';
import { readBodyFields, textOf } from '../../request-fields.ts';

/** One language of a page. */
export interface Chosen {
  source: PageSource;
  variant: Variant;
  file: string;
}

export interface SourceModel extends Editable {
  id: string;
  url: string;
  file: string;
  language: string;
  languages: string[];
  version: string;
}

export const PAGE_SOURCE: JsonSchema = objectOf('PageSource', {
  id: TEXT,
  url: ADDRESS,
  file: described(TEXT, 'Its path in the site’s folder'),
  language: TEXT,
  languages: arrayOf(TEXT),
  version: described(TEXT, 'Send it back with a change'),
  title: TEXT_OR_NULL,
  author: TEXT_OR_NULL,
  description: TEXT_OR_NULL,
  keywords: arrayOf(TEXT),
  date: PAGE_FIELDS.date ?? TEXT_OR_NULL,
  dateText: PAGE_FIELDS.dateText ?? TEXT_OR_NULL,
  content: described(TEXT, 'The body as it is written, with its directives'),
});

/** The page that a request is about. Only `?language=` picks a translation, never the browser's own wish. */
export function choosePage(site: Site, { id, query }: ActionContext): Chosen {
  const source = site.findPage(id);
  if (!source) throw new Problem(404, 'There is no such page.');
  const wanted = toLanguage(query.language);
  const variant = query.language
    ? source.variants.find((candidate) => findLanguage(site, source, candidate) === wanted)
    : source.variants[0];
  if (!variant) throw new Problem(404, 'The page does not come in that language.');
  if (variant.file === undefined)
    throw new Problem(409, 'This aggregation has no home text. Add html/home/text.html to its folder.');
  return { source, variant, file: variant.file };
}

function findLanguage(site: Site, source: PageSource, variant: Variant): string {
  try {
    return variant.language ?? site.readPage(source, variant).summary.language;
  } catch (error) {
    // A page that cannot be shown can still be mended.
    if (error instanceof SiteError) return site.options.language;
    throw error;
  }
}

/** The page that now has this file. */
export function pageWithFile(site: Site, id: string, file: string): Chosen | undefined {
  const source = site.findPage(id);
  const variant = source?.variants.find((candidate) => candidate.file === file);
  return source && variant && { source, variant, file };
}

export function sourceModel(site: Site, baseUrl: string, { source, variant, file }: Chosen): SourceModel {
  const { text } = site.folder.read(file);
  return {
    id: source.id,
    url: baseUrl + site.addresses.of(source).url,
    file,
    language: findLanguage(site, source, variant),
    languages: source.variants.map((other) => findLanguage(site, source, other)),
    version: toVersion(text),
    ...readEditable(text, site.options.dateOrder),
  };
}

/** The address of one of a page's actions, relative to the base URL. */
export function actionPath(
  { id, language, languages }: SourceModel,
  action: string,
  query: Record<string, string> = {},
): string {
  const search = new URLSearchParams({ ...(languages.length > 1 && { language }), ...query }).toString();
  return `admin/pages/${encodeURIComponent(id)}/${action}${search && `?${search}`}`;
}

/** From `If-Match`, where a version or any ETag of the page will do, or else from a field. */
export function readVersions(context: ActionContext): string[] {
  const given =
    context.request.headers['if-match'] ??
    textOf(readBodyFields(context), 'version') ??
    context.query.version ??
    '';
  return given.split(',').flatMap((tag) => tag.trim().replace(/^(?:W\/)?"?([^".]*).*/s, '$1') || []);
}
