import { findAbove, findElements, isHeading, type HtmlElement } from '../../../html/tree.ts';
import type { Markup } from '../markup.ts';
import { isContent, isTeaserHeading } from './other-works.ts';
import { PhraseReader, type ShortPhrase, type Reach } from './phrases.ts';
import { isInShortSection } from './subjects.ts';

/** Where a byline (who wrote the page) or a dateline (when) may stand. Each list is in the order of the text. */
export interface CreditPlaces {
  headline: HtmlElement | undefined;
  below: ShortPhrase[];
  above: ShortPhrase[];
  /** Reads the end of the content. */
  readClosing: () => ShortPhrase[];
}

const BELOW: Reach = { phrases: 24, paragraphs: 3 };
const OPENING: Reach = { phrases: 6, paragraphs: 1 };
const ABOVE: Reach = { phrases: 16, paragraphs: 1 };
const CLOSING: Reach = { phrases: 24, paragraphs: 2 };
const LEVELS_ABOVE = 5;

/** What stands above the headline is the page's only inside a box that holds both. Beyond that is the masthead. */
function findHeadlineBox(headline: HtmlElement): HtmlElement {
  let box = headline;
  for (let level = 0; level < LEVELS_ABOVE; level++) {
    if (box.parent?.parent && box.parent.name !== 'body') box = box.parent;
  }
  return box;
}

/** The element of this name, if the page has only one and it is no teaser's heading. */
function findOnly({ tree, elementNames }: Markup, name: string): HtmlElement | undefined {
  const [only, other] = elementNames.has(name) ? findElements(tree, (element) => element.name === name) : [];
  return only && !other && !isTeaserHeading(only) ? only : undefined;
}

/**
 * The heading that says the title, unless that is an `h3` and the content has an `h1`. With neither, it is the
 * heading with which the main content opens.
 */
export function chooseHeadline(
  markup: Markup,
  titleHeading: HtmlElement | undefined,
): HtmlElement | undefined {
  if (titleHeading?.name === 'h2') return titleHeading;
  const h1 = findOnly(markup, 'h1');
  if (titleHeading) return h1 && findAbove(h1, isContent) ? h1 : titleHeading;
  if (h1) return h1;
  const main = findOnly(markup, 'main');
  const [first] = main ? new PhraseReader(OPENING, 'forwards').readWithin(main) : [];
  const heading = first && findAbove(first.element, isHeading);
  return heading && !first.dated ? heading : undefined;
}

/** The end of a document that does not mark its content cannot be told from the site's footer, so it is not read. */
function findContent(markup: Markup, headline: HtmlElement | undefined): HtmlElement | undefined {
  const marked = headline ? findAbove(headline, isContent) : findOnly(markup, 'main');
  return marked ?? (markup.isDocument ? undefined : markup.tree);
}

export function readSurroundings(markup: Markup, headline: HtmlElement | undefined): CreditPlaces {
  const content = findContent(markup, headline);
  let closing: ShortPhrase[] | undefined;
  const isOwn = ({ element }: ShortPhrase): boolean => !isInShortSection(element, headline);
  const readClosing = (): ShortPhrase[] =>
    (closing ??= content ? new PhraseReader(CLOSING, 'backwards').readWithin(content).filter(isOwn) : []);
  if (!headline) {
    const below = new PhraseReader(OPENING, 'forwards').readWithin(content ?? markup.tree);
    return { headline, below, above: [], readClosing };
  }
  const main = findAbove(headline, ({ name }) => name === 'main') ?? markup.tree;
  const below = new PhraseReader(BELOW, 'forwards').readBeyond(headline, main);
  const above = new PhraseReader(ABOVE, 'backwards').readBeyond(headline, findHeadlineBox(headline));
  return { headline, below, above, readClosing };
}
