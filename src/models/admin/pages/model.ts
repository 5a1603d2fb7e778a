import { Problem, type ActionContext, type JsonSchema } from '../../../negotiation/index.ts';
import { SiteError } from '../../../site/files/site-error.ts';
import { toLanguage } from '../../../site/language-tags.ts';
import type { PageSource, Variant } from '../../../site/pages/page-source.ts';
import { toVersion } from '../../../site/pages/version.ts';
import type { Site } from '../../../site/site.ts';
import type { Chosen } from '../../../staff/editing/editor.ts';
import { findMainRange } from '../../../staff/editing/main-range.ts';
import { describeNewPage } from '../../../staff/editing/new-page.ts';
import { readEditable, type Editable } from '../../../staff/editing/splice.ts';
import type { Draft } from '../../../store/records/drafts.ts';
import { readBodyFields, textOf } from '../../request-fields.ts';
import {
  ADDRESS,
  arrayOf,
  described,
  FLAG,
  objectOf,
  PAGE_FIELDS,
  TEXT,
  TEXT_OR_NULL,
} from '../../schemas.ts';
import type { StaffServices } from '../../staff-services.ts';

export type ChosenPage = Chosen & { draft: Draft | undefined };

export interface SourceModel extends Editable {
  id: string;
  url: string;
  file: string;
  language: string;
  languages: string[];
  aggregation: string | null;
  version: string;
  main: string;
  range: string;
  status: 'published' | 'draft' | 'scheduled';
  isPublished: boolean;
  publishAt: string | null;
  scheduleError: string | null;
}

export const STATUS: JsonSchema = { enum: ['published', 'draft', 'scheduled'] };
export const PAGE_SOURCE: JsonSchema = objectOf('PageSource', {
  id: TEXT,
  url: ADDRESS,
  file: described(TEXT, 'Its path in the site’s folder'),
  language: TEXT,
  languages: arrayOf(TEXT),
  aggregation: TEXT_OR_NULL,
  version: described(TEXT, 'Send it back with a change'),
  title: TEXT_OR_NULL,
  author: TEXT_OR_NULL,
  description: TEXT_OR_NULL,
  keywords: arrayOf(TEXT),
  date: PAGE_FIELDS.date ?? TEXT_OR_NULL,
  dateText: PAGE_FIELDS.dateText ?? TEXT_OR_NULL,
  content: described(TEXT, 'The body as it is written, with its directives'),
  main: described(TEXT, 'The same, less the chrome of a page that has its own design'),
  range: described(TEXT, 'Where "main" stands in this version'),
  status: described(STATUS, 'Unless it is published, the other fields are those of the draft'),
  isPublished: described(FLAG, 'Whether readers can see some version of it'),
  publishAt: TEXT_OR_NULL,
  scheduleError: described(TEXT_OR_NULL, 'Why it was not published at its time'),
});

function findLanguage(site: Site, source: PageSource, variant: Variant): string {
  try {
    return variant.language ?? site.readPage(source, variant).summary.language;
  } catch (error) {
    // A page that cannot be shown can still be mended.
    if (error instanceof SiteError) return site.options.language;
    throw error;
  }
}

/** Every language of a page, whether it is published or only drafted. */
export async function listVariants({ site, editor }: StaffServices, id: string): Promise<ChosenPage[]> {
  const source = site.findPage(id);
  const drafts = await editor.files.drafts.ofPage(source?.id ?? id);
  const published = (source?.variants ?? []).flatMap((variant) => {
    const { file } = variant;
    return source && file !== undefined
      ? { source, variant, file, draft: drafts.find((draft) => draft.file === file) }
      : [];
  });
  const drafted = drafts
    .filter((draft) => !published.some(({ file }) => file === draft.file))
    .map((draft) => {
      const planned = describeNewPage(draft.page, draft.file, draft.language, draft.aggregation).source;
      return { source: source ?? planned, variant: planned.variants[0], file: draft.file, draft };
    });
  return [...published, ...drafted];
}

/** The page that a request is about. Only `?language=` picks a translation, never the browser's own wish. */
export async function choosePage(services: StaffServices, { id, query }: ActionContext): Promise<ChosenPage> {
  const { site } = services;
  const variants = await listVariants(services, id);
  if (variants.length === 0 && site.findPage(id))
    throw new Problem(409, 'This aggregation has no home text. Add html/home/text.html to its folder.');
  if (variants.length === 0) throw new Problem(404, 'There is no such page.');
  const wanted = toLanguage(query.language);
  const chosen = variants.find(
    ({ source, variant }) => !query.language || findLanguage(site, source, variant) === wanted,
  );
  if (!chosen) throw new Problem(404, 'The page does not come in that language.');
  return chosen;
}

/** The draft if there is one, or else the file. */
export function readLatestText(site: Site, { file, draft }: ChosenPage): string {
  return draft?.text ?? site.folder.read(file).text;
}

export function sourceModel(
  site: Site,
  baseUrl: string,
  chosen: ChosenPage,
  text: string = readLatestText(site, chosen),
): SourceModel {
  const { source, variant, file, draft } = chosen;
  const editable = readEditable(text, site.options.dateOrder);
  const range = findMainRange(site, source, variant, text);
  const language = findLanguage(site, source, variant);
  const isKnown = site.findPage(source.id) !== undefined;
  return {
    id: source.id,
    url: baseUrl + (isKnown ? site.addresses.of(source).url : encodeURI(source.segments.join('/'))),
    file,
    language,
    languages: [...new Set([...source.variants.map((other) => findLanguage(site, source, other)), language])],
    aggregation: source.aggregation,
    version: toVersion(text),
    ...editable,
    main: text.slice(...range),
    range: range.join('-'),
    status: draft ? (draft.publishAt === null ? 'draft' : 'scheduled') : 'published',
    isPublished: site.folder.stat(file) !== undefined,
    publishAt: draft?.publishAt ? new Date(draft.publishAt).toISOString() : null,
    scheduleError: draft?.error ?? null,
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
