import { decodeHTML, decodeHTMLAttribute } from 'entities';
import { toName } from './names.ts';

/** Takes the tokens of a text in order. Offsets are those of the text, and ends are exclusive. */
export interface TokenReader {
  readText(text: string, start: number, end: number): void;
  beginTag(name: string, start: number): void;
  /** `value` is undefined for an attribute that has none. */
  readAttribute(name: string, value: string | undefined, start: number, end: number): void;
  /** Says whether the element's content is still to come, as HTML. */
  finishTag(end: number, isSelfClosing: boolean): boolean;
  /** `start` equals `end` where a title ends for want of an end tag. */
  readEndTag(name: string, start: number, end: number): void;
  isInForeignContent(): boolean;
}

const codeOf = (character: string): number => character.charCodeAt(0);
const SPACE = codeOf(' ');
const SLASH = codeOf('/');
const EQUALS = codeOf('=');
const TAG_END = codeOf('>');
const LOWER_A = codeOf('a');
const LOWER_Z = codeOf('z');
const LOWER_CASE_BIT = 0x20;
const COMMENT_END = /--!?>|$/g;
const ANY_TAG = /<\/?[a-z]|$/gi;
const PAST_THE_HEAD = /<(?:\/head|body)[\s>][^]*<title/i;
const TEXT_ELEMENTS = new Map(
  ['script', 'style', 'xmp', 'iframe', 'noembed', 'noframes', 'title', 'textarea', 'plaintext'].map(
    (name) => [name, new RegExp(name === 'plaintext' ? '$' : `</${name}[\\t\\n\\f\\r />]|$`, 'gi')],
  ),
);

function search(pattern: RegExp, source: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(source)?.index ?? source.length;
}

function isSpace(code: number): boolean {
  return (
    code <= SPACE && (code === SPACE || code === 0x0a || code === 0x09 || code === 0x0c || code === 0x0d)
  );
}

function isLetterAt(source: string, at: number): boolean {
  const code = at < source.length ? source.charCodeAt(at) | LOWER_CASE_BIT : 0;
  return code >= LOWER_A && code <= LOWER_Z;
}

function skipSpace(source: string, from: number): number {
  let at = from;
  while (at < source.length && isSpace(source.charCodeAt(at))) at++;
  return at;
}

/** At the next white space or `>`, or at one of two more characters. */
function findEnd(source: string, from: number, one: number, other: number): number {
  let at = from;
  for (; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code === TAG_END || code === one || code === other || isSpace(code)) break;
  }
  return at;
}

/** Just after the next such text, or at the end. */
function skipPast(source: string, text: string, from: number): number {
  const at = source.indexOf(text, from);
  return at === -1 ? source.length : at + text.length;
}

function scanText(source: string, start: number, end: number, reader: TokenReader, isRaw: boolean): void {
  if (end <= start) return;
  const text = source.slice(start, end);
  reader.readText(isRaw || !text.includes('&') ? text : decodeHTML(text), start, end);
}

function scanTextElement(
  source: string,
  name: string,
  endTag: RegExp,
  start: number,
  reader: TokenReader,
): number {
  let end = search(endTag, source, start);
  // A browser would take the whole page for a title that is never closed.
  const isUnclosed =
    name === 'title' && (end === source.length || PAST_THE_HEAD.test(source.slice(start, end)));
  if (isUnclosed) end = search(ANY_TAG, source, start);
  scanText(source, start, end, reader, name !== 'title' && name !== 'textarea');
  if (isUnclosed) reader.readEndTag(name, end, end);
  return end;
}

/** Gives the attribute's end. */
function scanAttribute(source: string, start: number, reader: TokenReader | undefined): number {
  const nameEnd = findEnd(source, start + 1, SLASH, EQUALS);
  const name = toName(source.slice(start, nameEnd));
  const sign = skipSpace(source, nameEnd);
  if (source[sign] !== '=') {
    reader?.readAttribute(name, undefined, start, nameEnd);
    return nameEnd;
  }
  const from = skipSpace(source, sign + 1);
  const quote = source[from];
  const isQuoted = quote === '"' || quote === "'";
  const end = isQuoted ? skipPast(source, quote, from + 1) : findEnd(source, from, TAG_END, TAG_END);
  const value = isQuoted ? source.slice(from + 1, end - 1) : source.slice(from, end);
  reader?.readAttribute(name, value.includes('&') ? decodeHTMLAttribute(value) : value, start, end);
  return end;
}

/** Gives the place of the tag's `>`, or of its `/>`. A tag that the text ends in has neither, and is dropped. */
function scanAttributes(source: string, from: number, reader?: TokenReader): number | undefined {
  for (let at = from; at < source.length;) {
    const code = source.charCodeAt(at);
    if (code === TAG_END || (code === SLASH && source[at + 1] === '>')) return at;
    at = code === SLASH || isSpace(code) ? at + 1 : scanAttribute(source, at, reader);
  }
  return undefined;
}

function scanStartTag(source: string, start: number, reader: TokenReader): number {
  const nameEnd = findEnd(source, start + '<'.length, SLASH, SLASH);
  const name = toName(source.slice(start + '<'.length, nameEnd));
  reader.beginTag(name, start);
  const closing = scanAttributes(source, nameEnd, reader);
  if (closing === undefined) return source.length;
  const isSelfClosing = source.charCodeAt(closing) === SLASH;
  const end = closing + (isSelfClosing ? '/>' : '>').length;
  const endTag = reader.finishTag(end, isSelfClosing) ? TEXT_ELEMENTS.get(name) : undefined;
  return endTag ? scanTextElement(source, name, endTag, end, reader) : end;
}

function scanEndTag(source: string, start: number, reader: TokenReader): number {
  const nameStart = start + '</'.length;
  if (!isLetterAt(source, nameStart)) return skipPast(source, '>', start);
  const nameEnd = findEnd(source, nameStart, SLASH, SLASH);
  // Attributes mean nothing here, but a quoted one may hold a ">".
  const closing = scanAttributes(source, nameEnd);
  if (closing === undefined) return source.length;
  const end = closing + (source.charCodeAt(closing) === SLASH ? '/>' : '>').length;
  reader.readEndTag(toName(source.slice(nameStart, nameEnd)), start, end);
  return end;
}

function scanComment(source: string, start: number, reader: TokenReader): number {
  if (source.startsWith('<!--', start))
    return skipPast(source, '>', search(COMMENT_END, source, start + '<!'.length));
  if (!source.startsWith('<![CDATA[', start) || !reader.isInForeignContent())
    return skipPast(source, '>', start);
  const end = skipPast(source, ']]>', start);
  scanText(source, start + '<![CDATA['.length, end - ']]>'.length, reader, true);
  return end;
}

/** The next `<` that starts a tag or a comment, or else the end. */
function findMarkup(source: string, from: number): number {
  for (let at = source.indexOf('<', from); at !== -1; at = source.indexOf('<', at + 1)) {
    if (isLetterAt(source, at + 1)) return at;
    const next = source[at + 1];
    if (next === '/' ? at + '</'.length < source.length : next === '!' || next === '?') return at;
  }
  return source.length;
}

/**
 * Splits HTML into tokens as the standard says. The libraries' tokenizers go a character at a time, which was
 * the largest cost of a first request. This leaves the stretches between tags to the engine's own search.
 */
export function scanHtml(source: string, reader: TokenReader): void {
  for (let at = 0; at < source.length;) {
    const start = findMarkup(source, at);
    scanText(source, at, start, reader, false);
    if (start === source.length) return;
    const kind = source[start + 1];
    if (kind === '/') at = scanEndTag(source, start, reader);
    else if (kind === '!' || kind === '?') at = scanComment(source, start, reader);
    else at = scanStartTag(source, start, reader);
  }
}
