import { collapseSpace } from '../../../html/space.ts';
import { isElement, readText, type HtmlElement } from '../../../html/tree.ts';
import type { Run } from '../runs.ts';
import type { OwnTest } from '../shared.ts';
import { isList } from '../whole.ts';
import { addAmounts, readBoxes, type Box } from './boxes.ts';

/** A heading with more than this share of the page's unlinked words above it is too late to be the headline. */
const MOST_ABOVE_HEADLINE = 0.25;

/**
 * The index of the headline's first run. It is -1 for a late heading, which is only a section that repeats the title.
 */
function placeHeadline(runs: readonly Run[], headline: HtmlElement): number {
  const place = runs.findIndex((run) => run.heading === headline);
  if (runs.find((run) => run.heading?.name === 'h1')?.heading === headline) return place;
  const countUnlinked = (some: readonly Run[]): number =>
    some.reduce((sum, run) => sum + (run.link ? 0 : run.words), 0);
  return countUnlinked(runs.slice(0, place)) > MOST_ABOVE_HEADLINE * countUnlinked(runs) ? -1 : place;
}

/** A page as boxes, from which chrome is taken out step by step. */
export class Layout {
  readonly root: Box;
  readonly removed: Set<Box> = new Set();
  readonly #runs: readonly Run[];
  readonly #headlineAt: number;
  readonly #isOwn: OwnTest | undefined;

  constructor(root: HtmlElement, runs: readonly Run[], headline: HtmlElement | undefined, isOwn?: OwnTest) {
    this.root = readBoxes(root, runs);
    this.#runs = runs;
    this.#headlineAt = headline ? placeHeadline(runs, headline) : -1;
    this.#isOwn = isOwn;
  }

  /** Whether the page's neighbours show that a box is its own. */
  isOwn(box: Box): boolean {
    return this.#isOwn?.(this.runsOf(box)) ?? false;
  }

  readHeadline(): string {
    const heading = this.#runs[this.#headlineAt]?.heading;
    return heading ? readText(heading) : '';
  }

  holdsHeadline({ first, end }: Box): boolean {
    return first <= this.#headlineAt && this.#headlineAt < end;
  }

  isAboveHeadline({ end }: Box): boolean {
    return end <= this.#headlineAt;
  }

  /**
   * Whether boxes inside this one may be removed. Not in a list, unless it holds the headline and so lays the page
   * out.
   */
  canCutInto(box: Box): boolean {
    return !isList(box.element) || this.holdsHeadline(box);
  }

  runsOf({ first, end }: Box): Run[] {
    return this.#runs.slice(first, end);
  }

  textOf(box: Box): string {
    const written = this.runsOf(box).filter(({ node }) => !isElement(node) || node.name === 'button');
    return collapseSpace(written.map(({ node }) => readText(node)).join(' '));
  }

  /**
   * The outermost boxes that pass a test, in order. The test is told how many words of prose lie between the
   * headline and the box.
   */
  find(test: (box: Box, proseBefore: number) => boolean): Box[] {
    const found: Box[] = [];
    let proseBefore = 0;
    const search = (box: Box): void => {
      const canCut = this.canCutInto(box);
      if (!this.isAboveHeadline(box)) proseBefore += canCut ? box.ownProse : box.prose;
      if (!canCut) return;
      for (const child of box.children) {
        if (!this.holdsHeadline(child) && test(child, proseBefore)) found.push(child);
        else search(child);
      }
    };
    search(this.root);
    return found;
  }

  remove(boxes: readonly Box[]): void {
    for (const box of new Set(boxes)) {
      this.removed.add(box);
      for (let above = box.parent; above; above = above.parent) addAmounts(above, box, -1);
    }
    for (const parent of new Set(boxes.flatMap((box) => box.parent ?? []))) {
      parent.children = parent.children.filter((box) => !this.removed.has(box));
    }
  }
}
