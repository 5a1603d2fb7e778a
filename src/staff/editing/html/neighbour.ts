import { escapeUTF8 } from 'entities';
import { FieldProblem } from '../../../formats/field-problem.ts';
import { removalOf, writeChanged, type TextRange } from '../../../html/changes.ts';
import { scanStartTags } from '../../../html/start-tags.ts';
import { ENCODING_DECLARATION } from '../../../site/files/decode.ts';
import { isWithin, nameOf, parentOf } from '../../../site/files/names.ts';
import { ifReadable } from '../../../site/files/site-error.ts';
import { mask } from '../../../site/pages/directives.ts';
import type { PageSource } from '../../../site/pages/page-source.ts';
import type { Page } from '../../../site/pages/page.ts';
import { hasOwnDesign } from '../../../site/rendering/own-design.ts';
import type { Site } from '../../../site/site.ts';
import { familyOf } from '../../../site/sources/sources.ts';
import { phrase } from '../../phrase.ts';
import { rebaseBetween } from '../rebase.ts';
import { findMainRange } from './main-range.ts';
import { cutAroundContent } from './neighbour-traces.ts';
import type { NewPage } from '../new-page.ts';
import { relinkHtml } from './relink.ts';
import { applyChanges, indentAt } from './splice.ts';

const NO_NEIGHBOUR = 'none';
const MOST_TRIED = 5;
const SPECIAL_NAME = /^(?:index|default|404|search|genindex)$/i;
const OWN_RELATION = /^(?:canonical|next|prev|alternate)\b/i;

function readIfDesigned(site: Site, source: PageSource): Page | undefined {
  return ifReadable(() => {
    const page = site.readPage(source);
    return page.isListed && !page.markup.isFrameset && hasOwnDesign(site, page, undefined) ? page : undefined;
  });
}

/** Many generators give each page a folder, in which it is `index.html`. */
function findInOwnFolder(site: Site, folder: string): Page | undefined {
  const isInOwnFolder = ({ variants: [{ file = '' }] }: PageSource): boolean =>
    familyOf(nameOf(file)) === 'index' && parentOf(file) !== folder && parentOf(parentOf(file)) === folder;
  const source = site.neighbours.pick(folder).find(isInOwnFolder);
  return source && readIfDesigned(site, source);
}

/** A folder's home, or its search, often has a layout that no other page has, so it is the last resort. */
function findInFolder(site: Site, folder: string): Page | undefined {
  let special: Page | undefined;
  let tried = 0;
  for (const source of site.webPages.inFolder(folder)) {
    const page = readIfDesigned(site, source);
    if (page && !SPECIAL_NAME.test(source.segments.at(-1) ?? '')) return page;
    special ??= page;
    if (++tried === MOST_TRIED) break;
  }
  // Among plain pages, a subfolder's design is not the site's.
  const isPlain = tried > 0 && !special;
  return isPlain ? undefined : (findInOwnFolder(site, folder) ?? special);
}

/** The page in a design of its own that is nearest to a folder. */
export function findNeighbour(site: Site, from: string): Page | undefined {
  for (let folder = from; isWithin(folder, site.options.webcontent); folder = parentOf(folder)) {
    const page = site.folder.stat(folder) ? findInFolder(site, folder) : undefined;
    if (page || folder === '') return page;
  }
  return undefined;
}

export function chooseNeighbour(site: Site, file: string, id: string | undefined): Page | undefined {
  if (id === NO_NEIGHBOUR) return undefined;
  if (id === undefined) return findNeighbour(site, parentOf(file));
  const source = site.findPage(id);
  if (source) return readIfDesigned(site, source);
  throw new FieldProblem({ like: phrase('problems.page.noDesign', { id }) });
}

/** Takes out the `<link>` tags that are true only of the neighbour, each with its indent and its line end. */
function withoutOwnLinks(text: string): string {
  const links = [...scanStartTags(mask(text))].filter(
    ({ name, attributes }) => name === 'link' && OWN_RELATION.test(attributes.rel ?? ''),
  );
  const removals = links.map(({ start, end }) =>
    removalOf({ start: start - indentAt(text, start).length, end: text[end] === '\n' ? end + 1 : end }),
  );
  return writeChanged(text, removals);
}

/** A neighbour's source with all that is its own taken out, and the place where the new page's content goes. */
export function copyChrome(
  site: Site,
  neighbour: Page,
  page: NewPage,
  { title, hasHeading }: { title: string; hasHeading: boolean },
): { text: string; range: TextRange } {
  const { source, ownText, file = '', summary, main } = neighbour;
  // It marks where the content goes while the text around it changes. No page may hold this noncharacter.
  const PLACE = '\uFDD2';
  const range = findMainRange(site, source, source.variants[0], ownText);
  const { before, after, hasHeadline, firstRank } = cutAroundContent(site, neighbour, range, {
    file: page.file,
    title,
  });
  const rank = hasHeading || hasHeadline ? undefined : (main.heading?.name ?? firstRank);
  const heading = rank ? `<${rank}>${escapeUTF8(title)}</${rank}>\n` : '';
  let text = withoutOwnLinks(`${before}${heading}<p>${PLACE}</p>${after}`);
  // A short title that is the neighbour's headline need not be a part of its title.
  const isPart = summary.title.includes(summary.shortTitle);
  const fullTitle = isPart ? summary.title.replace(summary.shortTitle, () => title) : title;
  const emptied = { title: fullTitle, author: '', description: '', keywords: '', date: '' };
  text = relinkHtml(
    applyChanges(text, emptied, site.options.dateOrder),
    file,
    rebaseBetween(file, page.file),
  );
  // Whatever encoding the neighbour has, a new file is written in UTF-8.
  text = text.replace(new RegExp(ENCODING_DECLARATION, 'gi'), '$1utf-8');
  const place = text.indexOf(`<p>${PLACE}</p>`);
  return { text: text.replace(`<p>${PLACE}</p>`, ''), range: [place, place] };
}
