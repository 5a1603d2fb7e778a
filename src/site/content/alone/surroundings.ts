import type { Run } from '../runs.ts';
import { hasMuchData, isInteractive, isTextBlock, type Box } from './boxes.ts';
import type { Genre } from './genre.ts';
import type { Layout } from './layout.ts';
import { isFootnotes } from './places.ts';
import { isAlike, type RunningText } from './running-text.ts';
import type { Teasers } from './teasers.ts';

/** All that is known of a page once its running text has been found. */
export interface PageSurvey {
  layout: Layout;
  teasers: Teasers;
  genre: Genre;
  text: RunningText;
}

const DOCUMENT = /\.(?:pdf|docx?|xlsx?|pptx?|od[tsp]|csv|zip|gz|epub|mp3)(?:[?#]|$)/i;
/** A box below an article with this many words of prose is more of the text, and no note about the author. */
const SHORTEST_PASSAGE = 150;

const leadsToDocument = ({ link }: Run): boolean => DOCUMENT.test(link?.attributes.href ?? '');
const leadsWithinPage = ({ link, heading }: Run): boolean =>
  !heading && /^#./.test(link?.attributes.href ?? '');
const isTerm = ({ block, link }: Run): boolean => block.name === 'dt' && !link;

/** Controls and teasers are the surest signs of chrome. */
function hasControlsOrTeasers(box: Box, { teasers }: PageSurvey): boolean {
  return box.controls > 0 || teasers.holders.has(box);
}

/** Whether a box must stay wherever it lies, as code, footnotes and links to documents must. */
function isContent(box: Box, survey: PageSurvey): boolean {
  const { layout, text } = survey;
  const runs = layout.runsOf(box);
  if (hasMuchData(box) || isFootnotes(box) || runs.some(leadsToDocument)) return true;
  return (
    !hasControlsOrTeasers(box, survey) &&
    (box.words > text.box.words || runs.some(isTerm) || layout.isOwn(box))
  );
}

/** Breadcrumbs, tags and tools above the text. In an article a single link is enough, as in a byline. */
function findAboveText(box: Box, survey: PageSurvey): Box[] {
  const { layout, genre, text } = survey;
  const hasLinks = box.controls > 0 || box.links > (genre === 'article' ? 0 : 1);
  if (!hasLinks || isContent(box, survey)) return [];
  // The headline may have been mistaken, and then the text lies above it.
  const isWriting =
    (isTextBlock(box) && box.prose > 0) || text.weightOf(box) > text.weightOf(layout.root) / 3;
  if (layout.isAboveHeadline(box)) return isWriting ? [] : [box];
  if (isTextBlock(box) || box.words === 0) return [];
  return box.prose === 0 && box.headings === 0
    ? [box]
    : box.children.flatMap((child) => findAboveText(child, survey));
}

function isChromeBelowText(box: Box, survey: PageSurvey): boolean {
  const { layout, genre, text } = survey;
  if (isTextBlock(box)) return false;
  if (layout.runsOf(box).every(leadsWithinPage)) return true;
  if (isContent(box, survey)) return false;
  const hasCopyright = layout.textOf(box).includes('©');
  if (box.end > text.article.end) return genre === 'article' || isInteractive(box) || hasCopyright;
  // An article ends with its text. On any other page, a heading or some prose below it may be more content.
  const mayBeContent =
    genre === 'article' ? text.weightOf(box) >= SHORTEST_PASSAGE : box.prose + box.headings > 0;
  return !mayBeContent && (isInteractive(box) || hasCopyright);
}

function listAboveHeadline(box: Box, layout: Layout): Box[] {
  if (!layout.holdsHeadline(box)) return [];
  return box.children.flatMap((child) =>
    layout.isAboveHeadline(child) ? child : listAboveHeadline(child, layout),
  );
}

/** The boxes outside the running text, or above its headline, that show a sign of being chrome. */
export function findSurroundings(survey: PageSurvey): Box[] {
  const { layout, text } = survey;
  const above = listAboveHeadline(text.box, layout);
  const below: Box[] = [];
  for (let inner = text.box; inner.parent; inner = inner.parent) {
    for (const box of inner.parent.children) {
      const goesOn = box === inner || (box.prose > 0 && isAlike(box, inner));
      if (!goesOn) (box.first < inner.first ? above : below).push(box);
    }
  }
  return [
    ...above.flatMap((box) => findAboveText(box, survey)),
    ...below.filter((box) => isChromeBelowText(box, survey)),
  ];
}
