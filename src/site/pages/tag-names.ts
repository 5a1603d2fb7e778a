import type { DublinCoreElement } from '../../formats/shapes.ts';
import { namesIn } from '../../html/tree.ts';

/** The fifteen elements of Dublin Core, each with the terms that refine it. */
const REFINEMENTS: Record<DublinCoreElement, string[]> = {
  title: ['alternative'],
  creator: [],
  subject: [],
  description: ['abstract', 'tableofcontents'],
  publisher: [],
  contributor: [],
  date: [
    'issued',
    'created',
    'available',
    'modified',
    'valid',
    'dateaccepted',
    'datecopyrighted',
    'datesubmitted',
  ],
  type: [],
  format: ['extent', 'medium'],
  identifier: ['bibliographiccitation'],
  source: [],
  language: [],
  relation: (
    'conformsto hasformat haspart hasversion isformatof ispartof isreferencedby isreplacedby isrequiredby ' +
    'isversionof references replaces requires'
  ).split(' '),
  coverage: ['spatial', 'temporal'],
  rights: ['license', 'accessrights'],
};

const DUBLIN_CORE =
  /^(?:(?:dc|dcterms|dct|dcq)[.:_-]|https?:\/\/purl\.org\/dc\/(?:terms|elements\/1\.[01])\/)(.+)$/;
// These say how a value is written, or what kind it is, and leave its meaning alone.
const PLAIN_QUALIFIERS = namesIn(
  'personalname corporatename name main lcsh mesh keyword keywords topic other none uri url iso w3cdtf',
);

function normaliseDublinCore(path: string): string {
  // Repeated tags are sometimes numbered, as in `DC.Creator.2`.
  const [element = '', qualifier] = path.split(/[.:_]/).filter((part) => !/^\d+$/.test(part));
  if (qualifier === undefined || PLAIN_QUALIFIERS.has(qualifier)) return `dc.${element}`;
  // DSpace's name for a creator.
  if (element === 'contributor' && qualifier === 'author') return 'dc.creator';
  const isTerm = Object.values(REFINEMENTS).some((terms) => terms.includes(qualifier));
  return isTerm ? `dc.${qualifier}` : `dc.${element}.${qualifier}`;
}

/**
 * One spelling for each lower-cased tag name that has several.
 *
 * @example normaliseTagName('dcterms:issued') === normaliseTagName('dc.date.issued') // 'dc.issued'
 */
export function normaliseTagName(name: string): string {
  const path = DUBLIN_CORE.exec(name)?.[1];
  if (path) return normaliseDublinCore(path);
  return name.replace(/^bepress_/, '').replace(/^prism:/, 'prism.');
}

/** A page's meta tags by their normalised names, without those that are empty. */
export function groupTags(meta: Record<string, string[]>): Map<string, string[]> {
  const tags = new Map<string, string[]>();
  for (const [written, values] of Object.entries(meta)) {
    const name = normaliseTagName(written);
    const all = [...(tags.get(name) ?? []), ...values.filter(Boolean)];
    if (all.length > 0) tags.set(name, all);
  }
  return tags;
}

const ELEMENTS = new Map(
  Object.entries(REFINEMENTS).flatMap(([element, terms]) =>
    [element, ...terms].map((term) => [term, element as DublinCoreElement] as const),
  ),
);

/** The element of Dublin Core that a normalised name is, or refines. */
export function findElement(name: string): DublinCoreElement | undefined {
  const [prefix, term = ''] = name.split('.');
  return prefix === 'dc' ? ELEMENTS.get(term) : undefined;
}
