import { namesIn, VOID_ELEMENTS } from './tree.ts';

/** Groups of elements that the HTML standard treats alike, one to a bit, so that a tag is looked up only once. */
export type Groups = number;

const groupsByName = new Map<string, Groups>();
let groupCount = 0;

/** A group without names is one that an element joins because of where it stands. */
function defineGroup(names: string = ''): Groups {
  const group = 1 << groupCount++;
  for (const name of names ? namesIn(names) : []) groupsByName.set(name, findGroups(name) | group);
  return group;
}

export function findGroups(name: string): Groups {
  return groupsByName.get(name) ?? 0;
}

const HEADINGS = 'h1 h2 h3 h4 h5 h6';
const SECTIONS = 'tbody thead tfoot';
const CONTAINERS =
  'article aside blockquote center details dir dl fieldset figcaption figure footer form header hgroup ' +
  `li dd dt listing main menu nav ol pre search section summary ul xmp ${HEADINGS}`;
const BLOCKS = `${CONTAINERS} address dialog div p`;

/** The elements that start a new line, with the parts of a table. */
export const BLOCK_NAMES: string = `${BLOCKS} table tr td th caption ${SECTIONS}`;

export const VOID: Groups = defineGroup([...VOID_ELEMENTS].join(' '));
export const HEADING: Groups = defineGroup(HEADINGS);
export const ENDS_PARAGRAPH: Groups = defineGroup(`${BLOCKS} hr table plaintext`);
export const LIST: Groups = defineGroup('ol ul');
export const DEFINITION: Groups = defineGroup('dd dt');
export const BUTTON: Groups = defineGroup('button');
export const OPTIONAL_END: Groups = defineGroup('dd dt li optgroup option p rb rp rt rtc');
/** Their content is text, whatever it looks like. */
export const TEXT_ONLY: Groups = defineGroup('script style xmp iframe noembed noframes title textarea');
/** The scanner has a rule of its own for what follows their start tags. */
export const OWN_SCANNING: Groups = TEXT_ONLY | defineGroup('plaintext noscript pre listing');

/** These go on in the next block when their own block ends before they do. */
export const FORMATTING: Groups = defineGroup('a b big code em font i nobr s small strike strong tt u');
/** Formatting does not go on into these, or out of them. */
export const OWN_FORMATTING: Groups = defineGroup('td th caption applet marquee object template noscript');
/** Like a block, these do not make formatting start again. */
export const UNFORMATTED: Groups = defineGroup(
  'base basefont bgsound link meta noframes script style template title noscript ' +
    'textarea iframe noembed param source track rb rp rt rtc',
);

/** A tag inside one of these does not end an element outside it. The standard calls that a scope. */
export const SCOPE: Groups = defineGroup('table td th caption applet marquee object template noscript');
/** A list item inside one of these does not end an item outside it. */
export const ITEM_SCOPE: Groups = SCOPE | defineGroup(`${CONTAINERS} button select tr colgroup ${SECTIONS}`);
/** An inline element's end tag does not end these. */
export const SPECIAL: Groups = ITEM_SCOPE | defineGroup('address div p');

/**
 * Nothing in these acts on the page around them. A browser that runs scripts takes a `noscript` for text. Here it
 * ends in the same place but holds elements, because Markdown shows what is meant for readers without scripts.
 */
export const APART: Groups = defineGroup('template noscript');
export const TABLE_SCOPE: Groups = APART | defineGroup('table');
export const TABLE_PART: Groups = defineGroup(`caption col colgroup tr td th ${SECTIONS}`);
export const SECTION: Groups = defineGroup(SECTIONS);
export const CELL: Groups = defineGroup('td th caption');
/** The parts of a table that cannot hold content themselves. */
export const BETWEEN_CELLS: Groups = defineGroup(`table colgroup tr ${SECTIONS}`);
/** The nearest of these decides by which rules a tag is read. */
export const CONTEXT: Groups = CELL | BETWEEN_CELLS | APART | defineGroup('select');

export const SVG: Groups = defineGroup();
export const MATHML: Groups = defineGroup();
export const FOREIGN: Groups = SVG | MATHML;
/** An element of SVG or MathML whose content is HTML. */
export const HOLDS_HTML: Groups = defineGroup();
/** These end a drawing or a formula that was left open. */
export const ENDS_FOREIGN: Groups = defineGroup(
  'b big blockquote body br center code dd div dl dt em embed head hr i img li listing menu meta nobr ol p ' +
    `pre ruby s small span strong strike sub sup table tt u ul var ${HEADINGS}`,
);
