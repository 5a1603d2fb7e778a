// Why a folder has no pages, or fewer than its owner may expect.
import { extname } from 'node:path';
import { worded, type Phrase } from '../../formats/wording.ts';
import { groupBy } from '../../formats/group-by.ts';
import { ifReadable } from '../files/site-error.ts';
import { isNotFoundPage } from '../pages/page-source.ts';
import { findOmissions } from '../publishing/survey.ts';
import type { Site } from '../site.ts';
import { findPossibleType, listPageFolders, walkFiles } from '../sources/choice.ts';
import { HTML_TYPE, MARKDOWN_TYPE } from '../sources/source-types.ts';

const MOST_KINDS_NAMED = 3;
/** With more HTML pages than this, Markdown files beside them are rather their sources or copies. */
const MOST_STRAY_PAGES = 50;
const MOST_FILES_COUNTED = 5000;
const MARKDOWN_FOR_EACH_STRAY = 2;
/** Generators keep their templates in such folders, and an error page is often the one file in HTML. */
const NO_REAL_PAGE = /(?:^|\/)(?:_[^/]*\/|(?:layouts|themes|overrides|templates)\/|404\.\w+$)/i;

function hasPage(site: Site): boolean {
  const { folder, webPages, options } = site;
  const waiting = [options.webcontent];
  for (const path of waiting) {
    const isFound = ifReadable(() => {
      for (const page of webPages.inFolder(path)) if (!isNotFoundPage(page)) return true;
      for (const entry of folder.list(path).entries) if (entry.isFolder) waiting.push(entry.path);
      return false;
    });
    if (isFound) return true;
  }
  return site.aggregationPages().length > 0;
}

/** The commonest extensions, as in `.pdf, .rst`. */
function nameKinds(paths: string[]): string {
  const groups = [...groupBy(paths, (path) => extname(path).toLowerCase())].filter(([kind]) => kind);
  const commonest = groups.sort((a, b) => b[1].length - a[1].length).slice(0, MOST_KINDS_NAMED);
  return commonest.map(([kind]) => kind).join(', ');
}

function explainByWithheld(site: Site): Phrase | undefined {
  const omissions = [...findOmissions(site.folder)];
  const pages = omissions.filter(({ path }) => findPossibleType(path));
  if (pages.length > 0 && pages.every(({ refusal }) => refusal.kind === 'draft')) {
    const detail = 'Every page is a draft. Take "draft: true" out of a page’s front matter to publish it.';
    return worded('problems.noPages.drafts', detail);
  }
  const mayHavePages = omissions.filter(({ isFolder, refusal }) => isFolder && refusal.kind !== 'toolFolder');
  const scripts = omissions.filter(({ refusal }) => refusal.kind === 'source');
  const [example] = [...pages, ...mayHavePages, ...scripts];
  if (!example) return undefined;
  const file = example.path === '.' ? 'the whole folder' : example.path;
  const detail = `All that could be a page is withheld: ${file}, for one, is ${example.refusal.reason}.`;
  return worded('problems.noPages.withheld', detail, { file: example.path });
}

/** Advice for a folder of Markdown that `auto` takes for one of HTML, because of a few files such as templates. */
export function adviseOnStrayHtml({
  folder,
  options,
  sourceChoice,
}: Site): { file: string; wording: Phrase } | undefined {
  if (sourceChoice.htmlPage === undefined) return undefined;
  const html: string[] = [];
  let [markdown, counted] = [0, 0];
  for (const path of walkFiles(folder, listPageFolders(folder, options.webcontent))) {
    const type = findPossibleType(path);
    if (type === MARKDOWN_TYPE) markdown++;
    if (type === HTML_TYPE && html.push(path) > MOST_STRAY_PAGES) return undefined;
    if (++counted === MOST_FILES_COUNTED) break;
  }
  const real = html.filter((path) => !NO_REAL_PAGE.test(path));
  if (markdown <= real.length * MARKDOWN_FOR_EACH_STRAY) return undefined;
  const file = real[0] ?? sourceChoice.htmlPage;
  const detail = `Markdown files are not pages, because the folder has HTML, such as ${file}. Set "markdown" to "always" in variorum.json to make them pages.`;
  return { file, wording: worded('problems.check.strayHtml', detail, { file }) };
}

/** Why the site has no page for readers, in a sentence or two. Undefined if it has one. */
export function explainNoPages(site: Site): Phrase | undefined {
  if (hasPage(site)) return undefined;
  const { folder, options } = site;
  const files = [...walkFiles(folder, [options.webcontent])];
  if (options.markdown === 'never' && files.some((path) => findPossibleType(path) === MARKDOWN_TYPE)) {
    const detail = 'It has Markdown files, but "markdown" is set to "never". Set it to "auto" or "always".';
    return worded('problems.noPages.never', detail);
  }
  const reason = adviseOnStrayHtml(site)?.wording ?? explainByWithheld(site);
  if (reason) return reason;
  const kinds = nameKinds(files.filter((path) => !findPossibleType(path)));
  if (files.length === 0)
    return worded('problems.noPages.empty', 'It is empty, or has only files that are never published.');
  const detail = `Pages are HTML or Markdown files, and it has only other files${kinds && ` (${kinds})`}.`;
  return worded('problems.noPages.others', detail);
}
