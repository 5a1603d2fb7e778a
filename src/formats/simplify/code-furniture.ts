/** Furniture is what a highlighter puts in and around code: line numbers, tooltips, labels and buttons. */

import { classPattern, hasClass } from '../../html/classes.ts';
import {
  childElements,
  findElements,
  findInside,
  findPlace,
  isElement,
  namesIn,
  readText,
  type HtmlElement,
} from '../../html/tree.ts';
import { findLanguage } from './code-language.ts';
import { BLOCKS, isForScreenReaders, readShortText, type Replacements } from './elements.ts';
import { createLabel } from './labels.ts';

const GUTTER = /line-?(?:no|num)|gutter|ln-numbers|blob-num|(?:^|\s)(?:lnt?|gl)(?:\s|$)/i;
const NUMBERS = /^[\s\d.:]*$/;
const IN_CODE = classPattern(
  'ttc copybtn copy-button toolbar line-numbers-rows language-id error-behind ' +
    'twoslash-popup-[\\w-]+ twoslash-completion-list v-popper__popper tooltip-?(?:text|content)',
);
const COPY_CLASS = /copy(?!right)|clipboard/i;
const COPY_TEXT = /^(?:copy(?: code(?: block)?| link)?(?: to clipboard)?|copied!?)$/i;
const LANGUAGE_CLASS = /(?:^|[\s_-])lang(?:uage)?(?:[_-]?(?:name|label))?(?:\s|$)/i;
const TITLE_CLASS = /title|file-?name|caption/i;
const WRAPPERS = namesIn('div figure span td tr tbody table');
const LABELS = namesIn('div span figcaption header button small');
const LONGEST_LABEL = 120;
const MOST_WRAPPERS = 7;
const MOST_CHILDREN = 16;

export function isGutter(element: HtmlElement): boolean {
  const isMarked = hasClass(element, GUTTER) || /user-select\s*:\s*none/.test(element.attributes.style ?? '');
  // The same classes are put on a whole listing, to ask for numbers.
  return isMarked && element.name !== 'code' && NUMBERS.test(readText(element));
}

/** A line's number may have no telling class. It then has room of its own: a margin, or the code in a block beside it. */
export function isNumberApart(element: HtmlElement): boolean {
  const [text, other] = element.children;
  if (!text || other || isElement(text) || BLOCKS.has(element.name) || !/^\s*\d+\s*$/.test(text.text))
    return false;
  const next = element.parent?.children[findPlace(element) + 1];
  const isBesideBlock = next !== undefined && isElement(next) && next.name === 'div';
  return isBesideBlock || /(?:padding|margin)(?:-right)?\s*:/.test(element.attributes.style ?? '');
}

export function isCopyButton(element: HtmlElement): boolean {
  if (element.name !== 'button') return false;
  return hasClass(element, COPY_CLASS) || COPY_TEXT.test(readShortText(element, LONGEST_LABEL) ?? '');
}

/** Whether something inside a block of code is no part of the code. Line numbers are found by `isGutter`. */
export function isFurnitureInCode(element: HtmlElement): boolean {
  return element.name === 'button' || element.name === 'svg' || hasClass(element, IN_CODE);
}

/** What a wrapper holds beside its code, unless it holds anything but short labels and line numbers. */
function listLabels(wrapper: HtmlElement, code: HtmlElement): HtmlElement[] | undefined {
  if (!WRAPPERS.has(wrapper.name) || wrapper.children.length > MOST_CHILDREN) return undefined;
  if (wrapper.children.some((child) => !isElement(child) && child.text.trim() !== '')) return undefined;
  const labels = childElements(wrapper).filter((child) => child !== code);
  const isLabel = (label: HtmlElement): boolean => {
    if (isGutter(label)) return true;
    const text = readShortText(label, LONGEST_LABEL);
    const holdsCode = text !== undefined && findInside(label, ({ name }) => name === 'pre') !== undefined;
    return text === '' || (text !== undefined && LABELS.has(label.name) && !holdsCode);
  };
  return labels.every(isLabel) ? labels : undefined;
}

function settleLabel(label: HtmlElement, pre: HtmlElement, replacements: Replacements): void {
  if (isGutter(label)) return void replacements.set(label, undefined);
  const text = readShortText(label, LONGEST_LABEL);
  // A tab's label has been dealt with, and may well be the name of a language.
  if (!text || replacements.has(label) || label.attributes.role?.startsWith('tab')) return;
  const language = findLanguage(pre);
  const isLanguage =
    text.toLowerCase() === language || (hasClass(label, LANGUAGE_CLASS) && !text.includes(' '));
  if (isLanguage && !language) replacements.set(pre, { ...pre, attributes: { 'data-lang': text } });
  if (isLanguage || COPY_TEXT.test(text) || isForScreenReaders(label)) replacements.set(label, undefined);
  else if (hasClass(label, TITLE_CLASS) && childElements(label).length <= 1)
    replacements.set(label, createLabel(label.children, label.attributes.id));
  else {
    for (const child of childElements(label)) settleLabel(child, pre, replacements);
    // A caption would be in italics, which a label inside it is not.
    const holdsLabel = childElements(label).some((child) => replacements.get(child));
    if (holdsLabel) replacements.set(label, { ...label, name: 'div' });
  }
}

/** Makes a label of each listing's file name, and leaves out the rest of what stands around it. */
export function clearAroundCode(root: HtmlElement, replacements: Replacements): void {
  for (const pre of findElements(root, ({ name }) => name === 'pre')) {
    let code = pre;
    for (let level = 0; level < MOST_WRAPPERS && code.parent && code !== root; level++) {
      const labels = listLabels(code.parent, code);
      if (!labels) break;
      for (const label of labels) settleLabel(label, pre, replacements);
      code = code.parent;
    }
  }
}
