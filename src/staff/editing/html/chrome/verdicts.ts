import type { TextRange } from '../../../../html/changes.ts';
import { findAbove, findElements, isElement, readText, type HtmlElement } from '../../../../html/tree.ts';
import { toWords } from '../../../../site/content/title-parts.ts';
import { resolveTarget, type ChromePiece } from './pieces.ts';
import { mostAgree, type Witness } from './witnesses.ts';

/**
 * What a piece of a neighbour's chrome is:
 *
 * - `shared`: the site's, and the same on the new page.
 * - `entry`: the neighbour's own entry in a menu that other pages have too.
 * - `name`: says which page this is, as the end of a breadcrumb trail does.
 * - `own`: true only of the neighbour, as its contents and its previous and next pages are.
 */
export type Verdict = 'shared' | 'entry' | 'name' | 'own';

export interface Evidence {
  tree: HtmlElement;
  /** The neighbour's file, from the top of the site's pages. */
  file: string;
  main: TextRange;
  /** Its short title and its headline. */
  names: string[];
  witnesses: Witness[];
}

const SEQUENCE = /\b(?:next|prev|previous)\b/i;
const toKey = (text: string): string => toWords(text).join(' ');

/** The anchors in the neighbour's main content, which the new page will not have. */
function listLostAnchors({ tree, main: [start, end] }: Evidence): Set<string> {
  const anchors = new Set<string>();
  findElements(tree, (element) => {
    const anchor = element.attributes.id ?? element.attributes.name;
    if (anchor && element.start >= start && element.end <= end) anchors.add(`#${anchor}`);
    return false;
  });
  return anchors;
}

function isInBreadcrumbs(link: HtmlElement): boolean {
  const isTrail = ({ attributes }: HtmlElement): boolean =>
    /breadcrumb/i.test(`${attributes.class} ${attributes.id} ${attributes['aria-label']}`);
  return findAbove(link, isTrail) !== undefined;
}

export function createJudge(evidence: Evidence): (piece: ChromePiece) => Verdict {
  const { file, witnesses } = evidence;
  const self = resolveTarget('', file);
  const names = evidence.names.map(toKey).filter(Boolean);
  const lostAnchors = listLostAnchors(evidence);

  return ({ node, label, address, target }) => {
    const mostHave = (test: (other: ChromePiece) => boolean): boolean =>
      mostAgree(witnesses, ({ piecesByLabel }) => piecesByLabel.get(label)?.some(test) ?? false);
    const link = isElement(node) ? node : undefined;
    if (SEQUENCE.test(link?.attributes.rel ?? '') || lostAnchors.has(address ?? '')) return 'own';

    const mayBeSelf = target === undefined || target === self;
    const isName = mayBeSelf && names.includes(toKey(readText(node)));
    if (witnesses.length === 0)
      return isName && link && (address === '' || isInBreadcrumbs(link)) ? 'name' : 'shared';

    // "Back to top" leads to another place on each page, and is the same link.
    const isWithinPage = address === '' || address?.startsWith('#');
    if (isWithinPage && mostHave((other) => other.address === address)) return 'shared';
    if (mayBeSelf && mostHave((other) => other.target === self)) return 'entry';
    // A witness's own entry in a menu may be no link.
    if (mostHave((other) => other.target === target || other.target === undefined)) return 'shared';
    return isName ? 'name' : 'own';
  };
}
