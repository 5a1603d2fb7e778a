import fc from 'fast-check';
import { parse } from 'parse5';
import { isElement, type HtmlElement, type HtmlNode } from '../../src/html/tree.ts';

/** A browser adds these where they are missing. */
const UNLISTED = new Set(['', '#document', 'html', 'head', 'body', 'tbody']);
const UNSHOWN = new Set(['template', 'noscript', 'noframes']);
const KEEPS_SPACE = /<(?:pre|listing|textarea)/;

export type Describe = (name: string, attributes: Record<string, string | undefined>) => string | undefined;

/** A copy of a formatting element has no `id` or `name` in our tree. */
export const describeFully: Describe = (name, { id: _id, name: _name, ...others }) =>
  [
    name,
    ...Object.entries(others).map(([key, value]) => `${key.replace(/^.*:/, '').toLowerCase()}=${value}`),
  ].join(' ');

/**
 * Each piece of text in our tree or in parse5's, in order, after the elements that it is in. White space between
 * the pieces is left out.
 */
export function listTexts(root, describe: Describe = describeFully): string[] {
  const pieces: [path: string, text: string][] = [];
  const visit = (node, path: string): void => {
    const text = node.text ?? (node.nodeName === '#text' ? node.value : undefined);
    const last = pieces.at(-1);
    if (text !== undefined && last?.[0] === path) last[1] += text;
    else if (text?.trim() || (text && KEEPS_SPACE.test(path))) pieces.push([path, text]);
    const name = (node.nodeName ?? node.name ?? '').toLowerCase();
    if (UNSHOWN.has(name)) return;
    const attributes =
      node.attributes ?? Object.fromEntries(node.attrs?.map((one) => [one.name, one.value]) ?? []);
    const step = UNLISTED.has(name) ? undefined : describe(name, attributes);
    for (const child of node.childNodes ?? node.children ?? [])
      visit(child, step ? `${path}<${step}>` : path);
  };
  visit(root, '');
  return pieces.map(([path, text]) => path + (KEEPS_SPACE.test(path) ? text : text.replace(/\s/g, '')));
}

/** As in a skin, the doctype is today's. */
export function listBrowserTexts(html: string, describe?: Describe): string[] {
  return listTexts(parse(`<!doctype html>${html}`), describe);
}

const pairs = (names: string): string[] => names.split(' ').flatMap((name) => [`<${name}>`, `</${name}>`]);
const BLOCKS = pairs('p div h1 h2 ul li');
const FORMATTING = [
  ...pairs('b i a nobr span'),
  '<a href=/x>',
  '<a href=/y>',
  '<b hidden>',
  '<b><b><b>',
  '<i><u><s><em>',
  '<div><div><div><div><div>',
  '<font size=2>',
  '</font>',
];
const TABLES = pairs('table table tr td td th tbody caption colgroup col');

/** Tags that act on one another. Few kinds at a time meet more often than all at once would. */
export const ALPHABETS: Record<string, string[]> = {
  'misnested formatting': [...FORMATTING, ...BLOCKS],
  tables: [
    ...TABLES,
    '<thead>',
    ...pairs('p b div form object'),
    '<a href=/x>',
    '</a>',
    '<input type=hidden>',
    '<input>',
  ],
  scripts: [
    ...pairs('script script style p'),
    '<!--',
    '-->',
    '<!-->',
    '<!--<script>',
    '--!>',
    '<script ',
    '</SCRIPT ',
    '>',
    '-',
    '<',
  ],
  'SVG and MathML': [
    ...pairs('svg svg math g foreignObject p b div table style'),
    ...'<desc> <mi> <mglyph> <annotation-xml> <circle/> <svg/> <font> </br> <![CDATA[ ]]> <td>'.split(' '),
    '<annotation-xml encoding=text/html>',
    '<font color=red>',
  ],
  controls: [
    ...pairs('select select option optgroup form button table td p b div script textarea'),
    '<input>',
    '<hr>',
  ],
  'other elements': [
    ...pairs(
      'dl dd dt ruby rt rb rtc pre listing xmp marquee dialog address image template noscript iframe span b p li frame',
    ),
    ...'\n \r\n &#10; \0 <!----> &am p; <plaintext>'.split(' '),
  ],
  templates: [...pairs('template noscript table td b p div svg select'), '<!--', '<iframe>'],
  frames: [...pairs('frameset frameset noframes noscript'), '<frame>', '<br>', '<input type=hidden>'],
};

/** Texts of these tags, with words between them that are all different. */
export function textsOf(tags: string[]): fc.Arbitrary<string> {
  const piece = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...tags) },
    { weight: 2, arbitrary: fc.constant('') },
    fc.constant(' '),
  );
  return fc
    .array(piece, { maxLength: 24, size: 'max' })
    .map((pieces) => pieces.map((each, place) => each || `w${place}`).join(''));
}

/** The first of the promises in tree.ts that an element or what it holds breaks. */
export function findBrokenPromise(element: HtmlElement): string | undefined {
  const { name, start, contentStart, contentEnd, end, children } = element;
  if (start > contentStart || contentStart > contentEnd || contentEnd > end) return `the offsets of ${name}`;
  let limit = contentEnd;
  let table: HtmlElement | undefined;
  let later: HtmlNode | undefined;
  for (const child of children.toReversed()) {
    const isMoved = table !== undefined && child.start >= table.contentStart;
    if (child.start < contentStart) return `a child starts before ${name}`;
    if (child.end > (isMoved ? Math.min(table!.contentEnd, later === table ? end : later!.start) : limit))
      return `the order in ${name}`;
    later = child;
    if (!isMoved) {
      limit = child.start;
      table = isElement(child) && child.name === 'table' ? child : undefined;
    }
    if (!isElement(child)) continue;
    const broken = child.parent === element ? findBrokenPromise(child) : `the parent of ${child.name}`;
    if (broken) return broken;
  }
  return undefined;
}
