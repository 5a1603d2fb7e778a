import Type, { type Static } from 'typebox';
import type { Site } from '../../../site/site.ts';
import { findLanguage } from '../../../staff/editing/find-page.ts';
import type { PageState, Side } from '../../../staff/editing/page-state.ts';
import { findDefaultTitle, syntaxOf } from '../../../staff/editing/syntaxes.ts';
import { versionOf } from '../../../staff/editing/versions.ts';
import type { DraftFacts } from '../../../store/records/drafts.ts';
import { DATE_FIELDS } from '../../pages/schemas.ts';
import { ADDRESS, described, FLAG, modelOf, orNull, TEXT, TEXT_OR_NULL, TEXTS, TIME } from '../../schemas.ts';

const STATUS = Type.Enum(['published', 'draft', 'scheduled']);
export const DRAFT_STATE = modelOf('DraftState', {
  status: STATUS,
  publishAt: TEXT_OR_NULL,
  scheduleError: TEXT_OR_NULL,
  hasConflict: described(
    FLAG,
    'The published page has since been changed in a part that the draft changes too',
  ),
  user: described(TEXT, 'Who saved it last'),
  modified: TIME,
});
export const PAGE_SOURCE = modelOf('PageSource', {
  id: TEXT,
  url: ADDRESS,
  file: described(TEXT, 'Its path in the site’s folder'),
  sourceType: described(Type.Enum(['html', 'markdown']), 'What "content" and "main" are written in'),
  language: TEXT,
  languages: TEXTS,
  aggregation: TEXT_OR_NULL,
  version: described(TEXT, 'Send it back with a change'),
  title: TEXT_OR_NULL,
  defaultTitle: described(TEXT_OR_NULL, 'From a Markdown file’s name. Readers see it while "title" is null'),
  author: TEXT_OR_NULL,
  description: TEXT_OR_NULL,
  keywords: TEXTS,
  ...DATE_FIELDS,
  content: described(TEXT, 'The body as it is written, with its directives'),
  main: described(TEXT, 'The same, less the chrome of a page that has its own design'),
  range: described(TEXT, 'Where "main" stands in this version'),
  frontMatter: described(TEXT_OR_NULL, 'As it is written, without the lines around it. Null for HTML'),
  frontMatterError: described(TEXT_OR_NULL, 'Why the front matter cannot be read'),
  status: described(STATUS, 'Unless it is published, the other fields are those of the draft'),
  isPublished: described(FLAG, 'Whether readers can see some version of it'),
  publishAt: TEXT_OR_NULL,
  scheduleError: described(TEXT_OR_NULL, 'Why it was not published at its time'),
  draft: described(orNull(DRAFT_STATE), 'Whichever version this is'),
});

export type SourceModel = Static<typeof PAGE_SOURCE>;

export function draftModel(draft: DraftFacts): Static<typeof DRAFT_STATE> {
  const { publishAt, error, hasConflict, accountName, changedAt } = draft;
  return {
    status: publishAt === null ? 'draft' : 'scheduled',
    publishAt: publishAt === null ? null : new Date(publishAt).toISOString(),
    scheduleError: error,
    hasConflict,
    user: accountName,
    modified: new Date(changedAt).toISOString(),
  };
}

/** The other side stands in for one that is missing. */
export function sourceModel(site: Site, baseUrl: string, page: PageState, side: Side): SourceModel {
  const { source, variant, file, published } = page;
  const draft = page.draft ? draftModel(page.draft) : null;
  const shown = side === 'draft' || published === undefined ? draft : null;
  const text = (shown ? page.draft?.text : published) ?? '';
  const syntax = syntaxOf(file);
  const {
    frontMatter = null,
    frontMatterError = null,
    ...editable
  } = syntax.read(text, file, site.options.dateOrder);
  const range = syntax.findMainRange(site, source, variant, text);
  const language = findLanguage(site, source, variant);
  const isKnown = site.findPage(source.id) !== undefined;
  return {
    id: source.id,
    url: baseUrl + (isKnown ? site.addresses.of(source).url : encodeURI(source.segments.join('/'))),
    file,
    sourceType: syntax.name,
    language,
    languages: [...new Set([...source.variants.map((other) => findLanguage(site, source, other)), language])],
    aggregation: source.aggregation,
    version: versionOf(page, side),
    ...editable,
    defaultTitle: findDefaultTitle(file),
    main: text.slice(...range),
    range: range.join('-'),
    frontMatter,
    frontMatterError,
    status: shown?.status ?? 'published',
    isPublished: published !== undefined,
    publishAt: shown?.publishAt ?? null,
    scheduleError: shown?.scheduleError ?? null,
    draft,
  };
}

/** Where this version is edited, relative to the base URL. */
export function editorPath({ id, language, languages, status, draft }: SourceModel, done: string): string {
  const search = new URLSearchParams({
    ...(languages.length > 1 && { language }),
    ...(draft && status === 'published' && { status }),
    done,
  });
  return `admin/pages/${encodeURIComponent(id)}/edit?${search.toString()}`;
}
