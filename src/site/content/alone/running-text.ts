import { looksLikePanel } from '../../../formats/simplify/tab-sets.ts';
import { isTextBlock, type Box } from './boxes.ts';
import type { Genre } from './genre.ts';
import type { Layout } from './layout.ts';
import type { Teasers } from './teasers.ts';

/** Where the running text is: the paragraphs that a page is there to show. */
export interface RunningText {
  /** The box that holds its paragraphs. It is the root when they are spread over the page. */
  box: Box;
  /** The smallest box that holds both those and the headline, or else the root. */
  article: Box;
  weightOf: (box: Box) => number;
}

const LEAST_SHARE = 0.5;
const LEAST_SHARE_IN_LIST = 0.9;
const MOST_LEFT_BEHIND = 0.1;
/** Fewer words than this are a line or two, and no sign of where the content is. */
const LEAST_WEIGHT = 25;

/**
 * A box's weight is its words of prose. Teasers weigh nothing, except on a page that is a list, where all their words
 * count.
 */
function weighBoxes(teasers: Teasers, genre: Genre): RunningText['weightOf'] {
  const weights = new Map<Box, number>();
  const weightOf = (box: Box): number => weights.get(box) ?? box.prose;
  for (const teaser of teasers.boxes) {
    const change = (genre === 'list' ? teaser.words : 0) - teaser.prose;
    for (let box: Box | undefined = teaser; box; box = box.parent) weights.set(box, weightOf(box) + change);
  }
  return weightOf;
}

/** Whether two boxes are made to one pattern, as the sections of a text are. */
export function isAlike({ element }: Box, { element: other }: Box): boolean {
  return element.name === other.name && element.attributes.class === other.attributes.class;
}

/** Goes into ever smaller boxes, for as long as one has most of the weight and the text does not continue beside it. */
export function findRunningText(layout: Layout, teasers: Teasers, genre: Genre): RunningText {
  const weightOf = weighBoxes(teasers, genre);
  const total = weightOf(layout.root);
  const least = Math.max((genre === 'list' ? LEAST_SHARE_IN_LIST : LEAST_SHARE) * total, LEAST_WEIGHT);
  const findInner = ({ children, ownProse }: Box): Box | undefined => {
    const inner = children.find((child) => weightOf(child) > least);
    if (!inner || isTextBlock(inner) || looksLikePanel(inner.element) || layout.isAboveHeadline(inner))
      return undefined;
    const others = children.filter(
      (child) => child !== inner && (isTextBlock(child) || isAlike(child, inner)),
    );
    const leftBehind = others.reduce((sum, other) => sum + weightOf(other), ownProse);
    return leftBehind > MOST_LEFT_BEHIND * total ? undefined : inner;
  };
  let box = layout.root;
  for (let inner = findInner(box); inner; inner = findInner(box)) box = inner;
  return { box, article: findArticle(box, layout) ?? layout.root, weightOf };
}

function findArticle(box: Box, layout: Layout): Box | undefined {
  return layout.holdsHeadline(box) ? box : box.parent && findArticle(box.parent, layout);
}
