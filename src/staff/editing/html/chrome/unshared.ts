import { removalOf, type TextChange, type TextRange } from '../../../../html/changes.ts';
import {
  findAbove,
  findElements,
  findInside,
  isElement,
  readText,
  type HtmlElement,
  type HtmlNode,
} from '../../../../html/tree.ts';
import { encodePath, nameOf } from '../../../../site/files/names.ts';
import type { Markup } from '../../../../site/pages/markup.ts';
import type { Page } from '../../../../site/pages/page.ts';
import type { Site } from '../../../../site/site.ts';
import { changeAttributes, changeWords, listTexts, resetEntry } from './rewriting.ts';
import { readPieces } from './pieces.ts';
import { prune } from './pruning.ts';
import { createJudge, type Verdict } from './verdicts.ts';
import { findWitnesses, mostAgree, type Witness } from './witnesses.ts';

/** A page whose chrome is being copied, as it was parsed. */
export interface Neighbour {
  page: Page;
  markup: Markup;
  main: TextRange;
  headline: HtmlElement | undefined;
}

/** Removes the meta tags that most witnesses lack, such as the neighbour's own thumbnail. */
function removeOwnTags({ fields }: Markup, witnesses: Witness[]): TextChange[] {
  const tags = fields.filter(({ element, name }) => element === 'meta' && name !== 'viewport');
  const isUsual = ({ name, value }: Markup['fields'][number]): boolean =>
    mostAgree(witnesses, ({ markup }) =>
      markup.fields.some((one) => one.name === name && one.value === value),
    );
  return tags.filter((tag) => !isUsual(tag)).map(removalOf);
}

/** A generator names the box around the main content after the page, as in `<section id="appendix">`. */
function removeOwnIds({ markup, main: [start, end] }: Neighbour, witnesses: Witness[]): TextChange[] {
  const changes: TextChange[] = [];
  const holdsMain = (element: HtmlElement): boolean =>
    element.contentStart <= start && element.contentEnd >= end;
  for (let [box] = findElements(markup.tree, holdsMain); box; [box] = findElements(box, holdsMain)) {
    const { id } = box.attributes;
    const hasId = ({ markup: { tree } }: Witness): boolean =>
      findInside(tree, ({ attributes }) => attributes.id === id) !== undefined;
    if (id !== undefined && !mostAgree(witnesses, hasId))
      changes.push(...changeAttributes(box, { id: undefined }));
  }
  return changes;
}

function rename(node: HtmlNode, title: string): TextChange[] {
  return [
    ...changeWords(node, title),
    ...(isElement(node) ? changeAttributes(node, { href: '', title: undefined }) : []),
  ];
}

/** The changes that leave, of a neighbour's chrome, only what other pages have too. Its name becomes the new page's. */
export function changeUnshared(
  site: Site,
  neighbour: Neighbour,
  wanted: { file: string; title: string },
): TextChange[] {
  const { page, markup, main, headline } = neighbour;
  const { tree, source } = markup;
  const witnesses = findWitnesses(site, { file: page.file ?? '', markup }, wanted.file);
  const file = site.addresses.underWebcontent(page.file ?? '');
  const heading = headline ? listTexts(headline).map(readText).join('') : '';
  const judge = createJudge({ tree, file, main, names: [page.summary.shortTitle, heading], witnesses });

  const verdicts = new Map<HtmlNode, Verdict>(headline ? [[headline, 'shared']] : []);
  const changes = [...removeOwnTags(markup, witnesses), ...removeOwnIds(neighbour, witnesses)];
  for (const piece of readPieces(tree, file)) {
    const { node, parent } = piece;
    const isInHeadline = findAbove(parent, (above) => above === headline);
    if (isInHeadline || (node.start >= main[0] && node.end <= main[1])) continue;
    const found = judge(piece);
    // Such a label opens the neighbour's table of contents, beside its real entry.
    const verdict = found === 'entry' && parent.name === 'label' ? 'own' : found;
    verdicts.set(node, verdict);
    if (verdict === 'name') changes.push(...rename(node, wanted.title));
    if (verdict === 'entry') changes.push(...resetEntry(node, parent, encodePath(nameOf(file))));
  }
  return [...changes, ...prune(tree, { source, main, verdicts })];
}
