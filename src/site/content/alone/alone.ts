import type { HtmlElement } from '../../../html/tree.ts';
import type { Markup } from '../../pages/markup.ts';
import { findComments } from './comments.ts';
import { findCopies } from './copies.ts';
import { findGenre, saysItIsDiscussion } from './genre.ts';
import { findLandmarks } from './landmarks.ts';
import type { Layout } from './layout.ts';
import { findNamedChrome } from './named.ts';
import { findPrompts } from './prompts.ts';
import { findRunningText } from './running-text.ts';
import { findSuggestions } from './suggestions.ts';
import { findSurroundings } from './surroundings.ts';
import { findTeasers } from './teasers.ts';

/**
 * The chrome that can be recognised with no neighbours to compare. What the markup names as chrome is removed first,
 * which makes the running text easier to find.
 */
export function findChromeAlone(layout: Layout, markup: Markup, isArticle: boolean): HtmlElement[] {
  layout.remove(findLandmarks(layout));
  const comments = findComments(layout);
  if (comments.length > 0 && !saysItIsDiscussion(markup)) layout.remove(comments);
  layout.remove(findPrompts(layout));
  layout.remove(findNamedChrome(layout));

  const teasers = findTeasers(layout);
  const genre = findGenre(layout, teasers, { isArticle });
  const survey = { layout, teasers, genre, text: findRunningText(layout, teasers, genre) };
  layout.remove([...findSurroundings(survey), ...findSuggestions(survey)]);
  layout.remove(findCopies(layout));
  return [...layout.removed].map(({ element }) => element);
}
