import { readText } from '../../../html/tree.ts';
import { isMostlyLinks, isTextBlock, type Box } from './boxes.ts';
import type { Layout } from './layout.ts';
import type { PageSurvey } from './surroundings.ts';
import { isPicture } from './teasers.ts';

// "See also" and "Further reading" are not among these, since a writer chose what is listed there.
const LABELS = [
  '(?:related|recent|popular|latest|similar|recommended|more) (?:blog )?(?:posts|articles|stories|products)',
  "you(?:['’]ll| may| might) also (?:like|love|enjoy)",
  'related (?:content|reads)|more from|read next|share (?:this|on)',
  'articles similaires|(?:artículos|entradas) relacionad[oa]s|ähnliche (?:artikel|beiträge)',
  'das könnte (?:sie|dich) auch|à lire aussi|vous aimerez aussi|también te puede',
];
const LABEL = new RegExp(`^(?:${LABELS.join('|')})`, 'i');
const LONGEST_LABEL = 6;
const STEP = /^\W*(?:next|previous|older|newer)\b/i;
const LONGEST_TOOLS = 12;

/** Buttons with a few words, such as "Was this helpful?", or links to the next and previous pages. */
function isToolbar(box: Box, layout: Layout): boolean {
  if (isTextBlock(box) || box.words - box.linked > LONGEST_TOOLS) return false;
  const steps = layout.runsOf(box).filter(({ node, link }) => link && STEP.test(readText(node)));
  return box.controls > 1 || (steps.length > 0 && box.links <= 2);
}

/** What follows the last paragraph in the text's own box: tools, and in an article a few teasers with pictures. */
function findClosing({ layout, teasers, genre, text }: PageSurvey): Box[] {
  const { children } = text.box;
  const last = children.findLastIndex((box) => isTextBlock(box) && box.prose > 0);
  const closing = last === -1 ? [] : children.slice(last + 1);
  const hasOnlyTeasers = (box: Box): boolean =>
    teasers.holders.has(box) && text.weightOf(box) === 0 && layout.runsOf(box).some(isPicture);
  const rows = genre === 'article' ? closing.filter(hasOnlyTeasers) : [];
  const areFew = rows.reduce((sum, row) => sum + row.words, 0) < text.weightOf(text.box) / 2;
  return [...closing.filter((box) => isToolbar(box, layout)), ...(areFew ? rows : [])];
}

/** A label such as "Related posts", with the links or teasers that follow it. */
function findLabelledLinks({ layout, teasers }: PageSurvey): Box[] {
  const isLabel = (box: Box, proseBefore: number): boolean =>
    proseBefore > 0 && box.links === 0 && box.words <= LONGEST_LABEL && LABEL.test(layout.textOf(box));
  const isSuggestion = (box: Box): boolean =>
    teasers.holders.has(box) || (box.links > 0 && box.data === 0 && isMostlyLinks(box));
  const labels = new Set(layout.find(isLabel));
  const found: Box[] = [];
  for (const parent of new Set([...labels].flatMap((label) => label.parent ?? []))) {
    let label: Box | undefined;
    for (const box of parent.children) {
      if (label && isSuggestion(box)) found.push(label, box);
      else label = labels.has(box) ? box : undefined;
    }
  }
  return found;
}

/** What a site suggests that the reader read or do next, where it has put that in with the text. */
export function findSuggestions(survey: PageSurvey): Box[] {
  return [...findLabelledLinks(survey), ...findClosing(survey)];
}
