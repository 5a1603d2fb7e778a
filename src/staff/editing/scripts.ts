import {
  defaultTreeAdapter as tree,
  ErrorCodes,
  parse,
  serializeOuter,
  type DefaultTreeAdapterTypes as Parsed,
  type ParserError,
} from 'parse5';
import { FieldProblem } from '../../formats/field-problem.ts';
import { parseHtml } from '../../html/parse.ts';
import { findElements, namesIn } from '../../html/tree.ts';
import { expand, mask } from '../../site/pages/directives.ts';
import { writeFragment } from '../../site/pages/fragment.ts';
import { assemble } from '../../site/pages/includes.ts';
import { readMarkup } from '../../site/pages/read-markup.ts';
import type { Site } from '../../site/site.ts';
import { phrase } from '../phrase.ts';
import type { PageState, PageTexts } from './page-state.ts';

/** These run or load script, or hold text that another parser might take for markup. */
const WHOLLY_ACTIVE = namesIn(
  'script style iframe frame frameset object embed applet base link svg math template noscript noembed noframes xmp plaintext textarea select',
);
const ACTIVE_ADDRESS = /^(?:javascript|vbscript|data(?!:image\/(?:png|jpe?g|gif|webp|avif)[;,])):/i;
const ADDRESS_ATTRIBUTE = /(?:href|src|action|data|poster|background|srcset|cite|longdesc)$/;
// A `<` just before a tag is text to any parser. But head tags and chrome are cut out when a page is served, and in
// `<<meta>script>` that would make a new tag. So it is looked for in the source.
const LOOSE_BRACKET = /<(?=<[a-z/!])/gi;

/** It uses parse5, which follows the standard to the letter, so that no leniency of our own parser can hide a script. */
function* findInNode(node: Parsed.Node): Generator<string> {
  if (tree.isCommentNode(node) && /[<>]/.test(node.data)) yield `<!--${node.data}-->`;
  if (tree.isElementNode(node)) {
    const isRedirect = node.tagName === 'meta' && node.attrs.some(({ name }) => name === 'http-equiv');
    if (WHOLLY_ACTIVE.has(node.tagName) || isRedirect) {
      yield serializeOuter(node);
      return;
    }
    for (const { name, value } of node.attrs) {
      const address = ADDRESS_ATTRIBUTE.test(name) ? value.replace(/[\p{Cc} ]/gu, '') : '';
      if (name.startsWith('on') || ACTIVE_ADDRESS.test(address)) yield `${name}="${value}"`;
    }
  }
  if ('childNodes' in node) for (const child of node.childNodes) yield* findInNode(child);
}

/** A parser drops a tag that the page never ends, but in a skin, a quote that comes after the page would end it. */
function findInFramed(html: string): string[] {
  const unfinished: string[] = [];
  const onParseError = ({ code }: ParserError): void => {
    if (code === ErrorCodes.eofInTag) unfinished.push('a tag whose quote is never closed');
  };
  const document = parse(html, { onParseError });
  return [...findInNode(unfinished.length > 0 ? parse(`${html}'">`) : document), ...unfinished];
}

/** It looks at the page as it is served, whole and inside a skin, since an include or a directive can finish a tag. */
function findActiveMarkup(site: Site, file: string, text: string): string[] {
  const assembled = assemble(text, file, site.folder, site.options.webcontent);
  const directives = (name: string): string => (name === 'BASEURL' ? '/' : '');
  const whole = expand(assembled.text, directives);
  const { head, body } = readMarkup(assembled.text, file);
  const framed = [head, body].map((part) => writeFragment(part, directives, (address) => address));
  return [
    ...findInNode(parse(whole)),
    ...findInFramed(framed.join('<body>')),
    ...assembled.includes.map(({ name }) => `the include of ${name}`),
    ...Array.from(whole.matchAll(LOOSE_BRACKET), () => '<<'),
  ];
}

/** Throws if `after` has anything that could run script and that `before` did not have. */
export function refuseNewScript(
  site: Site,
  file: string,
  before: string[],
  after: string,
  field: string,
): void {
  const known = new Set(before.flatMap((text) => findActiveMarkup(site, file, text)));
  const added = findActiveMarkup(site, file, after).find((markup) => !known.has(markup));
  if (added === undefined) return;
  const shown = added.length > 80 ? `${added.slice(0, 80)}…` : added;
  throw new FieldProblem({ [field]: phrase('problems.page.script', { shown }) });
}

/** A merge or an old revision may hold a script that neither of a page's texts has now. */
export function refuseNewScriptIn(site: Site, page: PageState, next: PageTexts, field: string): void {
  const listTexts = ({ published, draft }: PageTexts): string[] =>
    [published, draft?.text].filter((text) => text !== undefined);
  const known = listTexts(page);
  for (const text of listTexts(next))
    if (!known.includes(text)) refuseNewScript(site, page.file, known, text, field);
}

/** The script elements of some HTML, as they are written. */
export function listScripts(html: string): string[] {
  return (
    findElements(parseHtml(mask(html)), ({ name }) => name === 'script')
      // One that is never closed would take in the rest of the page.
      .filter(({ contentEnd, end }) => contentEnd < end)
      .map(({ start, end }) => html.slice(start, end))
  );
}

/** The script elements that an edit left out of some HTML. */
export function findLostScripts(before: string, after: string): string[] {
  return listScripts(before).filter((script) => !after.includes(script));
}
