import { findInside, listAncestors, type HtmlElement } from '../../html/tree.ts';

const PREFIXED = /(?:^|\s)(?:lang(?:uage)?-|highlight-(?:source-)?|src-|brush:\s*)([\w+#-]+)/;
const BESIDE_HIGHLIGHTER =
  /^(?:hljs|sourceCode|highlight|syntaxhighlighter|code) ([\w+#]+)(?:\s|$)|^(\w+) hljs$/;
const NO_LANGUAGE =
  /^(?:default|none|nohighlight|undefined|plain(?:text)?|highlight|hljs|notranslate|wrapper)$/;
// The same attributes and classes also say which human language a part of a page is in.
const HUMAN_LANGUAGE = /^(?!js|ts|sh|go|py|rb|cs|hs|md|rs|kt)[a-z]{2}(?:-\w+)?$/;
const MOST_WRAPPERS = 3;

const isCode = ({ name }: HtmlElement): boolean => name === 'pre' || name === 'code';

function readLanguage(element: HtmlElement): string | undefined {
  const { attributes } = element;
  const classes = attributes.class ?? '';
  const beside = isCode(element) ? BESIDE_HIGHLIGHTER.exec(classes) : null;
  const candidates = [
    attributes['data-lang'],
    attributes['data-language'],
    PREFIXED.exec(classes)?.[1],
    beside?.[1] ?? beside?.[2],
    isCode(element) ? attributes.lang : undefined,
  ];
  return candidates
    .map((candidate) => candidate?.toLowerCase() ?? '')
    .find((word) => /^[\w+#-]+$/.test(word) && !NO_LANGUAGE.test(word) && !HUMAN_LANGUAGE.test(word));
}

/** The language that a block of code, its `<code>` or a wrapper around it names. */
export function findLanguage(block: HtmlElement): string | undefined {
  const inner = findInside(block, (element) => isCode(element) && !!readLanguage(element));
  return [inner ?? block, ...listAncestors(block, MOST_WRAPPERS)].map(readLanguage).find(Boolean);
}
