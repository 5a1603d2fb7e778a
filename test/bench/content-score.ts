import { parseHTML } from 'linkedom';
import { marked } from 'marked';
import { parse, serialize } from 'parse5';
import type { Manual } from './manuals.ts';

const CLEAN = 0.97;
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}])+/gu;
const INLINE = /^(?:A|ABBR|B|BIG|CITE|CODE|DFN|EM|FONT|I|KBD|SAMP|SMALL|SPAN|STRONG|TT|U|VAR)$/;
const UNSEEN =
  'script, style, noscript, template, select, button, [hidden], [style*="display:none"], [style*="display: none"]';
const LANDMARKS = 'main, nav, header, footer, aside, article, section';

/** By way of parse5, so that every reader here sees the tree that a browser would. */
export function readDocument(html: string) {
  return parseHTML(serialize(parse(html))).document;
}

function readText(node): string {
  if (node.nodeType === 3) return node.textContent;
  const text = [...node.childNodes].map(readText).join('');
  return INLINE.test(node.tagName) ? text : ` ${text} `;
}

export const toWords = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];

export function readWords(html: string): string[] {
  const document = readDocument(html);
  for (const element of document.querySelectorAll(UNSEEN)) element.remove();
  return toWords(readText(document.body));
}

/** The words that a reader of the Markdown sees, less its front matter. */
export async function readMarkdownWords(markdown: string): Promise<string[]> {
  return readWords(await marked.parse(markdown.replace(/^---\n[^]*?\n---\n/, '')));
}

export function readTruth(html: string, manual: Manual, isStripped: boolean): string[] {
  const document = readDocument(html);
  const leftOut = [UNSEEN, manual.chrome, !isStripped && manual.unseen].filter(Boolean).join();
  for (const element of document.querySelectorAll(leftOut)) element.remove();
  return toWords([...document.querySelectorAll(manual.content)].map(readText).join(' '));
}

/** The page with nothing left in its markup to say what is what. */
export function stripHints(html: string): string {
  const document = readDocument(html);
  for (const element of document.querySelectorAll('*')) {
    for (const name of ['class', 'id', 'role', 'aria-label']) element.removeAttribute(name);
  }
  const landmarkTag = new RegExp(`<(/?)(?:${LANDMARKS.replaceAll(', ', '|')})(?=[\\s>])`, 'g');
  return document.documentElement.outerHTML.replace(landmarkTag, '<$1div');
}

export function compareWords(output: string[], truth: string[]) {
  const left = new Map<string, number>();
  for (const word of truth) left.set(word, (left.get(word) ?? 0) + 1);
  const extra = output.filter((word) => (left.set(word, (left.get(word) ?? 0) - 1).get(word) ?? 0) < 0);
  const missing = [...left].flatMap(([word, count]) => Array(Math.max(count, 0)).fill(word));
  const found = output.length - extra.length;
  return { isClean: found >= CLEAN * output.length && found >= CLEAN * truth.length, extra, missing };
}
