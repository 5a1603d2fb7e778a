import { isBare, isBlock, isEmpty, isSealed, VOID } from './elements.ts';
import type { Origin, Origins, SourceSpan } from './origins.ts';
import { chooseName, escapeText, writeEndTag, writeStartTag } from './tags.ts';

/** A word, a space or a tag of what the editor shows. */
export interface Token {
  kind: 'blockStart' | 'blockEnd' | 'inline';
  /** Two tokens with one key are the same thing. */
  key: string;
  /** How it is written when it is new. */
  text: string;
  /** Where the source has it. Only meaningful straight after reading. */
  spans: SourceSpan[];
}

const WORDS = /[ \t\n\u00A0]+|[\p{L}\p{N}\p{M}]+|[^]/gu;
const SPACE = /^[ \t\n\u00A0]/;
const PARAGRAPHS = /^(?:p|h[1-6])$/;

function joinSpans(characters: SourceSpan[]): SourceSpan[] {
  const spans: SourceSpan[] = [];
  for (const { start, end } of characters) {
    const last = spans.at(-1);
    if (last && start <= last.end) last.end = end;
    else spans.push({ start, end });
  }
  return spans;
}

/** Browsers type no-break spaces of their own. The ones that French sets round punctuation are meant. */
function writeSpace(text: string, start: number, end: number): string {
  const isMeant = text[start - 1] === '«' || /[:;!?»%€]/.test(text[end] ?? '');
  return isMeant && text[start] === '\u00A0' ? '&nbsp;' : ' ';
}

/** A line break that only gives the caret somewhere to be. */
function isFiller(element: HTMLElement): boolean {
  if (element.localName !== 'br' || element.className) return false;
  let node: Node = element;
  while (!isBlock(node) && node.parentNode) {
    for (let next = node.nextSibling; next && !isBlock(next); next = next.nextSibling)
      if (next.textContent || next instanceof Element) return false;
    node = node.parentNode;
  }
  return true;
}

export function readTokens(root: HTMLElement, origins: Origins): Token[] {
  const tokens: Token[] = [];
  const seen = new Set<Origin>();

  function addChildren(parent: Node, isPreformatted: boolean): void {
    let text = '';
    let characters: SourceSpan[] = [];
    for (const child of parent.childNodes) {
      if (child instanceof Text) {
        const known = origins.characters.get(child);
        // Squire holds the caret with a zero-width space.
        text += known ? child.data : child.data.replaceAll('\u200B', '');
        characters = known ?? characters;
      } else if (child instanceof HTMLElement) {
        addText(text, characters, isPreformatted);
        text = '';
        addElement(child, isPreformatted);
      }
    }
    addText(text, characters, isPreformatted);
  }

  function addText(text: string, characters: SourceSpan[], isPreformatted: boolean): void {
    for (const { 0: word, index } of text.matchAll(WORDS)) {
      if (word === '\u200B') continue;
      const end = index + word.length;
      const isSpace = !isPreformatted && SPACE.test(word);
      // Squire makes a space beside a deletion a no-break one, even in code, where that would not run.
      const plain = word.replaceAll('\u00A0', ' ');
      tokens.push({
        kind: 'inline',
        key: isSpace ? ' ' : plain,
        text: isSpace ? writeSpace(text, index, end) : escapeText(plain),
        spans: joinSpans(characters.slice(index, end)),
      });
    }
  }

  function addElement(element: HTMLElement, isPreformatted: boolean): void {
    const origin = origins.find(element);
    const spans = origin?.opening ? [origin.opening] : [];
    if (isSealed(element)) {
      const text = element.dataset.sealed || origins.slice(origin?.opening);
      tokens.push({ kind: 'inline', key: `${element.className}${text}`, text, spans });
      return;
    }
    const name = chooseName(element, origin);
    const isVoid = VOID.has(element.localName);
    const isParagraph = isBare(element) || PARAGRAPHS.test(name);
    if (isFiller(element) || (isParagraph && isEmpty(element))) return;
    if (!isBlock(element) && !isVoid && (!name || isEmpty(element)))
      return addChildren(element, isPreformatted);

    const text = writeStartTag(element, origins, origin !== undefined && seen.has(origin));
    if (origin) seen.add(origin);
    const kind = isBlock(element) ? 'blockStart' : 'inline';
    tokens.push({ kind, key: `<${element.className}${text}`, text, spans });
    if (isVoid) return;
    addChildren(element, isPreformatted || name === 'pre');
    tokens.push({
      kind: isBlock(element) ? 'blockEnd' : 'inline',
      key: `</${name}`,
      text: writeEndTag(name),
      spans: origin?.closing ? [origin.closing] : [],
    });
  }

  addChildren(root, false);
  return tokens;
}
