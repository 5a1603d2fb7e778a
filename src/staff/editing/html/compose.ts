import { FieldProblem } from '../../../formats/field-problem.ts';
import type { TextRange } from '../../../html/changes.ts';
import { findStartTag } from '../../../html/start-tags.ts';
import { readMarkup } from '../../../site/pages/read-markup.ts';
import type { Site } from '../../../site/site.ts';
import { setsMain, type PageEdits, type Writing } from '../changes.ts';
import type { NewPage } from '../new-page.ts';
import type { Chosen } from '../page-state.ts';
import { findLostScripts } from '../scripts.ts';
import type { Composed, PageStart } from '../syntax.ts';
import { findMainRange } from './main-range.ts';
import { chooseNeighbour, copyChrome } from './neighbour.ts';
import { retitle } from './retitle.ts';
import { applyChanges, blankPage, readEditable } from './splice.ts';
import { completeTyped, withParagraphs } from './typed-markup.ts';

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
  if (isChanged && role !== 'admin') written = [written, ...findLostScripts(old, written)].join('\n');
  const content = text.slice(bodyStart, start) + written + text.slice(end, bodyEnd);
  let edited = applyChanges(text, { ...changes, content }, dateOrder);
  if (isTyped && now.title && changes.title)
    edited = retitle(edited, file, { before: now.title, after: changes.title });
  return edited;
}

export function editHtml(site: Site, page: Chosen, text: string, writing: Writing): Composed {
  const { changes } = writing;
  const usual =
    changes.main === undefined
      ? undefined
      : (changes.range ?? findMainRange(site, page.source, page.variant, text));
  const range = usual && setsMain(changes, text.slice(...usual)) ? usual : undefined;
  return { text: rewrite(site, page.file, text, range, writing), input: range ? 'main' : 'content' };
}

/** Given `main` or `like`, a new page takes its chrome from a neighbour that has a design of its own. */
export function startHtml(
  site: Site,
  page: NewPage,
  like: string | undefined,
  changes: PageEdits,
): PageStart {
  const { title = '', main: sentMain, content, ...others } = changes;
  const main = sentMain ?? content ?? '';
  const neighbour = (like ?? sentMain) === undefined ? undefined : chooseNeighbour(site, page.file, like);
  if (!neighbour) return { text: blankPage(page.language), changes: { ...others, title, content: main } };
  const hasHeading = findStartTag(main, 'h1') !== undefined;
  const { text, range } = copyChrome(site, neighbour, page, { title, hasHeading });
  return { text, changes: { ...others, main, range } };
}
