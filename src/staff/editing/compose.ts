import { FieldProblem } from '../../formats/field-problem.ts';
import type { TextRange } from '../../html/changes.ts';
import { findStartTag } from '../../html/start-tags.ts';
import type { PageSource, Variant } from '../../site/pages/page-source.ts';
import { readMarkup } from '../../site/pages/read-markup.ts';
import type { Site } from '../../site/site.ts';
import type { Role } from '../accounts/accounts.ts';
import type { PageEdits } from './changes.ts';
import { findMainRange } from './html/main-range.ts';
import { chooseNeighbour, copyChrome } from './html/neighbour.ts';
import type { NewPage } from './new-page.ts';
import { completeTyped, withParagraphs } from './html/typed-markup.ts';
import { retitle } from './html/retitle.ts';
import { keepScripts, refuseNewScript } from './scripts.ts';
import { applyChanges, blankPage, readEditable } from './html/splice.ts';

/** A change as someone asked for it. */
export interface Writing {
  changes: PageEdits;
  role: Role;
  /** A person typed it into the form. */
  isTyped: boolean;
}

const BLANK_LINE = /\S[ \t]*\n[ \t]*\n\s*\S/;

function rewrite(
  site: Site,
  file: string,
  text: string,
  range: TextRange | undefined,
  writing: Writing,
): string {
  const { changes, role, isTyped } = writing;
  const { dateOrder } = site.options;
  const now = readEditable(text, dateOrder);
  const [bodyStart, bodyEnd] = readMarkup(text, file).bodyRange;
  const [start, end] = range ?? [bodyStart, bodyEnd];
  if (start < bodyStart || end > bodyEnd || start > end)
    throw new FieldProblem({ main: '"range" does not fit this version of the page.' });
  const old = text.slice(start, end);
  let written = (range ? changes.main : changes.content) ?? old;
  const isChanged = written !== old;
  if (isChanged && isTyped && (old.trim() === '' || BLANK_LINE.test(written)))
    written = withParagraphs(written);
  if (isChanged && isTyped) written = completeTyped(old, written);
  if (isChanged && role !== 'admin') written = keepScripts(old, written);
  const content = text.slice(bodyStart, start) + written + text.slice(end, bodyEnd);
  let edited = applyChanges(text, { ...changes, content }, dateOrder);
  if (isTyped && now.title && changes.title)
    edited = retitle(edited, file, { before: now.title, after: changes.title });
  if (role !== 'admin') refuseNewScript(site, file, [text], edited, range ? 'main' : 'content');
  return edited;
}

/** A page's source after a change. */
export function composeEdit(
  site: Site,
  { source, variant }: { source: PageSource; variant: Variant },
  text: string,
  writing: Writing,
): string {
  const { main, range, content } = writing.changes;
  const usual = main === undefined ? undefined : (range ?? findMainRange(site, source, variant, text));
  // A model that is sent back whole has both, and only one of them has been changed.
  const isMainUnchanged = usual && content !== undefined && text.slice(...usual) === main;
  return rewrite(site, variant.file ?? '', text, isMainUnchanged ? undefined : usual, writing);
}

/** A new page's source. Given `main` or `like`, it takes its chrome from a neighbour that has a design of its own. */
export function composeNewPage(
  site: Site,
  page: NewPage,
  like: string | undefined,
  writing: Writing,
): string {
  const { title = '', ...others } = writing.changes;
  const main = others.main ?? others.content ?? '';
  const neighbour = (like ?? others.main) === undefined ? undefined : chooseNeighbour(site, page.file, like);
  if (!neighbour) {
    const changes = { ...writing.changes, content: main };
    return rewrite(site, page.file, blankPage(page.language), undefined, { ...writing, changes });
  }
  const hasHeading = findStartTag(main, 'h1') !== undefined;
  const { text, range } = copyChrome(site, neighbour, page, { title, hasHeading });
  return rewrite(site, page.file, text, range, { ...writing, changes: { ...others, main } });
}
