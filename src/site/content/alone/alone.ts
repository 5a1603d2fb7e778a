import type { HtmlElement } from '../../../html/tree.ts';
import type { Markup } from '../../pages/markup.ts';
import type { Run } from '../runs.ts';
import type { OwnTest } from '../shared.ts';
import { findComments } from './comments.ts';
import { findCopies } from './copies.ts';
import { findGenre, saysItIsDiscussion } from './genre.ts';
import { findLandmarks } from './landmarks.ts';
import { Layout } from './layout.ts';
import { findNamedChrome } from './named.ts';
import { findPrompts } from './prompts.ts';
import { findRunningText } from './running-text.ts';
import { findSuggestions } from './suggestions.ts';
import { findSurroundings } from './surroundings.ts';
import { findTeasers } from './teasers.ts';

export interface LonePage {
  isOwn: OwnTest;
  isArticle: boolean;
  markup: Markup;
  root: HtmlElement;
  runs: readonly Run[];
  headline: HtmlElement | undefined;
}

/**
 * The chrome that can be recognised with no neighbours to compare. What the markup names as chrome is removed first,
 * which makes the running text easier to find.
 */
export function findChromeAlone({ markup, root, runs, headline, isOwn, isArticle }: LonePage): HtmlElement[] {
  const layout = new Layout(root, runs, headline, isOwn);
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
