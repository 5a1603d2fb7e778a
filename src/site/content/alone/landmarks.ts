import { namesIn } from '../../../html/tree.ts';
import { isWithin, type Box } from './boxes.ts';
import type { Layout } from './layout.ts';
import { isSiteAside, isSiteMenu } from './places.ts';

const CHROME_ROLES = namesIn('menu menubar search banner contentinfo toolbar dialog alertdialog');
/** A footer inside one of these is that element's, and not the site's. */
const SECTIONS = namesIn('article main section blockquote figure');
/** With this many words of prose after its headline, a page has shown its text. */
const ENOUGH_PROSE = 100;

function isInSection({ parent }: Box): boolean {
  return isWithin(parent, ({ element }) => SECTIONS.has(element.name));
}

function isLandmark(box: Box, layout: Layout): boolean {
  const { name } = box.element;
  const { role = '' } = box.element.attributes;
  if (name === 'nav' || role === 'navigation') return isSiteMenu(box, layout);
  if (CHROME_ROLES.has(role)) return true;
  if (name === 'header') return layout.isAboveHeadline(box) && box.links > 0;
  if (name === 'footer') return (!isInSection(box) && !layout.isOwn(box)) || isSiteAside(box, layout);
  return (name === 'aside' || role === 'complementary') && isSiteAside(box, layout);
}

/** The boxes whose element or role says that they are the site's: menus, banners, sidebars, footers and dialogs. */
export function findLandmarks(layout: Layout): Box[] {
  // A `<nav>` or the like that was never closed holds the rest of the page, and must stay.
  const holdsText = (box: Box, proseBefore: number): boolean =>
    box.prose > layout.root.prose / 2 && proseBefore < ENOUGH_PROSE && !layout.isAboveHeadline(box);
  return layout.find((box, proseBefore) => isLandmark(box, layout) && !holdsText(box, proseBefore));
}
