import { FieldProblem } from '../../formats/field-problem.ts';
import { isPublishedName, joinNames, splitLanguageSuffix } from '../../site/files/names.ts';
import { toLanguage } from '../../site/language-tags.ts';
import { fromPageId, toPageId } from '../../site/pages/page-id.ts';
import type { PageSource } from '../../site/pages/page-source.ts';
import type { Site } from '../../site/site.ts';
import { safeSegments } from '../writing/names.ts';
import { spellFolder } from '../writing/places.ts';

/** Where a new page is wanted. With neither an id nor a path, its title names it. */
export interface PageWish {
  id?: string;
  path?: string;
  title?: string;
  language?: string;
}

export interface NewPage {
  source: PageSource;
  file: string;
  language: string;
}

// The site shows these for a missing page or an empty search, and not as pages.
const NOTICE = /^(?:missing|noresults|default)$/i;

function toSlug(title: string): string {
  return (title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).slice(0, 8).join('-');
}

/** Settles a new page's file. In a language that an existing page lacks, it is that page's translation. */
export function planNewPage(site: Site, { id, path, title = '', language: wanted }: PageWish): NewPage {
  const { webcontent, reserved } = site.options;
  const refuse = (message: string, status?: number): Error =>
    new FieldProblem({ [id ? 'id' : 'path']: message }, status);
  const language = wanted ? toLanguage(wanted) : site.options.language;
  if (!language) throw new FieldProblem({ language: 'The language must be a tag such as en or fr-CA.' });

  const written = id ? fromPageId(id).join('/') : path?.trim().replace(/\.html?$/i, '') || toSlug(title);
  const segments = safeSegments(written) ?? [];
  const [top = '', name = ''] = [segments[0], segments.at(-1)];
  if (!name || !segments.every(isPublishedName) || toLanguage(splitLanguageSuffix(name)?.suffix))
    throw refuse(
      'The address must be like help/opening-hours, with no name that starts with a dot, and no language.',
    );
  if (reserved.namespaces.includes(top.toLowerCase()) || (webcontent !== '' && NOTICE.test(written)))
    throw refuse(`The name "${top}" is taken by Variorum itself.`);

  const existing = site.addresses.page(segments);
  const isTranslation =
    wanted && existing?.aggregation === null && !site.readPage(existing).summary.languages.includes(language);
  if (existing && !isTranslation) throw refuse(`There is already a page at ${segments.join('/')}.`, 409);
  const folder = spellFolder(site.folder, webcontent, segments.slice(0, -1));
  const stem = existing?.segments.at(-1) ?? name;
  const file = joinNames(folder, `${stem}${existing ? `.${language}` : ''}.html`);
  const own = [...site.addresses.underWebcontent(folder).split('/').filter(Boolean), stem];
  const variants: PageSource['variants'] = [{ file, language }];
  return {
    source: {
      id: toPageId(own),
      kind: 'page',
      segments: own,
      aggregation: null,
      variants,
      hidden: [],
      isNoindex: false,
    },
    file,
    language,
  };
}
