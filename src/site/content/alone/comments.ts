import { wordPattern } from '../../../html/classes.ts';
import { isElement, isHeading } from '../../../html/tree.ts';
import { SENTENCE_WORDS, type Run } from '../runs.ts';
import type { Box } from './boxes.ts';
import type { Layout } from './layout.ts';
import { readClasses } from './names.ts';

const NAME = wordPattern('comments? commentlist reviews');
const WORDS = 'comments?|commentaires?|comentarios?|kommentare?';
// With no count before it, "Responses" heads a section of an API's manual.
const HEADING = new RegExp(
  String.raw`^(?:(?:readers?\S* )?(?:${WORDS})[\W\d]*$|(?:\d+|one|leave a) (?:${WORDS}|repl|response|thought))`,
  'i',
);
// A year alone may be that of a standard or a release.
const DATE = /\b\d\d?\b.*\b(?:19|20)\d\d\b|\b20\d\d-\d\d|\bago\b/;

function isCalledComments(box: Box, layout: Layout): boolean {
  const { id = '', itemtype = '' } = box.element.attributes;
  if (NAME.test(id) || NAME.test(readClasses(box)) || itemtype.endsWith('/Comment')) return true;
  const [first] = box.children;
  if (first?.element.name === 'li') return isCalledComments(first, layout);
  return first !== undefined && isHeading(first.element) && HEADING.test(layout.textOf(first));
}

function isDateline({ node, words }: Run): boolean {
  return !isElement(node) && words <= SENTENCE_WORDS && DATE.test(node.text);
}

/**
 * Readers' comments and reviews. They follow some text, and have dates or a way to reply, which a manual's section
 * about comments has not.
 */
export function findComments(layout: Layout): Box[] {
  const isFromReaders = (box: Box): boolean =>
    box.data <= box.words / 2 &&
    ((box.controls > 0 && box.data === 0) || layout.runsOf(box).some(isDateline));
  // If no text comes before them, as in a forum or a guest book, they are the content.
  let proseBeforeFirst: number | undefined;
  const found = layout.find((box, proseBefore) => {
    const isComments = !layout.isAboveHeadline(box) && isCalledComments(box, layout) && isFromReaders(box);
    if (isComments) proseBeforeFirst ??= proseBefore;
    return isComments;
  });
  return proseBeforeFirst ? found : [];
}
