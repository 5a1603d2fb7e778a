// Which files staff may make pages of. The `markdown` setting makes that depend on what else the folder holds.
import { Problem } from '../formats/problem.ts';
import type { Phrase } from '../formats/wording.ts';
import { findPossibleType } from '../site/sources/sources.ts';
import { HTML_TYPE, MARKDOWN_TYPE, type SourceType } from '../site/sources/source-types.ts';
import type { Site } from '../site/site.ts';
import type { Role } from './accounts/accounts.ts';
import { phrase } from './phrase.ts';

/** The type that a new page is written in. */
export function chooseNewType({ sourceChoice }: Site): SourceType {
  return sourceChoice.hasMarkdown ? MARKDOWN_TYPE : HTML_TYPE;
}

/** Under `auto`, the first HTML page would take every Markdown page off the site. */
export function refuseFirstHtmlPage({ options, sourceChoice }: Site, path: string): void {
  const isFirst =
    options.markdown === 'auto' && sourceChoice.hasMarkdown && sourceChoice.htmlPage === undefined;
  if (isFirst && findPossibleType(path) === HTML_TYPE)
    throw new Problem(409, phrase('problems.markdown.firstHtml'));
}

/** Why a Markdown file that staff had opened, or had planned a change to, is no page now. */
export function explainFormerPage({ folder }: Site, file: string): Phrase | undefined {
  if (findPossibleType(file) !== MARKDOWN_TYPE) return undefined;
  if (!folder.sources.types.includes(MARKDOWN_TYPE)) return phrase('problems.markdown.turnedOff', { file });
  const isWithheld = folder.sources.isPage(file) && folder.rule.judgeContent(file);
  return isWithheld ? phrase('problems.markdown.withheld', { file }) : undefined;
}

export function refuseFormerPage(site: Site, file: string): void {
  const reason = explainFormerPage(site, file);
  if (reason) throw new Problem(409, reason);
}

/** Throws if a Markdown file here would be no page, as among the uploads, or in a site that has come to be HTML. */
export function requirePageFile({ folder }: Site, file: string): void {
  if (findPossibleType(file) !== MARKDOWN_TYPE) return;
  if (!folder.sources.isPage(file) || MARKDOWN_TYPE.isDraft?.('', file))
    throw new Problem(409, phrase('problems.markdown.noPage', { file }));
  if (folder.rule.judgeContent(file))
    throw new Problem(409, phrase('problems.markdown.withheldThere', { file }));
}

/** Under `auto`, a Markdown file is a page as soon as it is in a folder that has no HTML page. */
function isOrMakesPage({ folder, options, sourceChoice }: Site, path: string): boolean {
  if (folder.sources.isPage(path)) return true;
  const isOpen = options.markdown === 'auto' && sourceChoice.htmlPage === undefined;
  return isOpen && findPossibleType(path) !== undefined && !folder.sources.isAmongUploads(path);
}

/** Throws if this role may not add, replace or remove the file as an upload, which no rule on script looks into. */
export function refusePageAsUpload(site: Site, path: string, role: Role): void {
  if (role !== 'admin' && isOrMakesPage(site, path))
    throw new Problem(403, phrase('problems.markdown.pageAsUpload'));
}
