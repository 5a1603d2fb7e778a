import { wordPattern } from '../../../html/classes.ts';
import { isHeading } from '../../../html/tree.ts';
import { isInteractive, type Box } from './boxes.ts';
import type { Layout } from './layout.ts';
import { groupByKind, readName } from './names.ts';
import { isSiteAside, isSiteMenu } from './places.ts';

// These are the words that authors use for such things, whatever tool they write with.
const MENU = wordPattern('nav navbar navigation menu social breadcrumbs? pagination pager skip');
const ASIDE = wordPattern(
  'sidebar footer related recommended share sharing newsletter subscribe signup cookies? consent modal popup ' +
    'advert advertisement feedback',
);
// These count only on a box with links or controls, since a title page names its authors too.
const CHROME_IF_LINKED = wordPattern('author bio cta');
/** More prose than this, with few links in it, is a text whatever it is called. */
const LONGEST_ASIDE = 200;
const MOST_OF_A_KIND = 2;

function isText({ prose, words, linked }: Box, layout: Layout): boolean {
  return prose > layout.root.prose / 2 || (prose > LONGEST_ASIDE && linked < words / 10);
}

function isNamedChrome(box: Box, layout: Layout): boolean {
  const name = readName(box);
  // A heading's class may only say that it keeps clear of the menu.
  if (name === '' || box.element.name === 'table' || isHeading(box.element)) return false;
  if (MENU.test(name) && box.prose <= box.words / 2) return isSiteMenu(box, layout);
  const word = (ASIDE.exec(name) ?? (isInteractive(box) ? CHROME_IF_LINKED.exec(name) : null))?.[1];
  if (word === undefined) return false;
  // On a page about cookies, a box of the class "cookies" is content.
  const isSubject = wordPattern(word).test(layout.readHeadline());
  return !isSubject && !isText(box, layout) && isSiteAside(box, layout);
}

/** The boxes whose class or id calls them chrome, and whose content agrees. */
export function findNamedChrome(layout: Layout): Box[] {
  // Many like boxes with different texts are fields of records, such as each book's author in a catalogue, and are
  // content.
  const isPartOfRecords = (group: Box[]): boolean =>
    new Set(group.map((box) => (box.linked < box.words ? box : box.parent))).size > MOST_OF_A_KIND &&
    new Set(group.map((box) => layout.textOf(box))).size > MOST_OF_A_KIND;
  const groups = groupByKind(layout.find((box) => isNamedChrome(box, layout)));
  return groups.filter((group) => !isPartOfRecords(group)).flat();
}
