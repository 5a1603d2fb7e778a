import { looksLikePanel } from '../../../formats/simplify/tab-sets.ts';
import { isTextBlock, isWithin, type Box } from './boxes.ts';
import type { Layout } from './layout.ts';

const SOMETIMES_SHOWN = /mobile|desktop|hidden|d-none|clone|duplicate/i;
const SHORTEST_COPY = 10;

const isSometimesShown = ({ element }: Box): boolean =>
  element.name === 'noscript' || SOMETIMES_SHOWN.test(element.attributes.class ?? '');

/**
 * A page may have a box twice, for small and large screens or for a carousel, and let its style sheet show one. This
 * gives the later ones.
 */
export function findCopies(layout: Layout): Box[] {
  if (layout.find(isSometimesShown).length === 0) return [];
  const originals = new Map<string, Box>();
  return layout.find((box) => {
    if (box.words < SHORTEST_COPY || box.data > 0 || isTextBlock(box)) return false;
    // Two tabs may well say the same.
    if (isWithin(box, ({ element }) => looksLikePanel(element))) return false;
    const text = layout.textOf(box);
    const original = originals.get(text);
    if (!original) {
      originals.set(text, box);
      return false;
    }
    // A class on a box that holds both of them does not tell them apart.
    const isApart = (other: Box): boolean => other.first >= original.end || other.end <= box.first;
    return [original, box].some((one) => isWithin(one, (other) => isApart(other) && isSometimesShown(other)));
  });
}
