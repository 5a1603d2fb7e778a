import { decodeHTML, decodeHTMLAttribute } from 'entities';
import { toName } from './names.ts';
import { findNoscriptEnd, findTitleEnd, search, TEXT_ENDS } from './text-ends.ts';
import { DROPS_LINE_END } from './tree.ts';

/** Takes the tokens of a text in order. Offsets are those of the text, and ends are exclusive. */
export interface TokenReader {
  readText(text: string, start: number, end: number): void;
  beginTag(name: string, start: number): void;
  /** `value` is undefined for an attribute that has none. */
  readAttribute(name: string, value: string | undefined, start: number, end: number): void;
  /** Says whether the tag has opened an HTML element whose content is not read as the rest is. */
  finishTag(end: number, isSelfClosing: boolean): boolean;
  /** `start` equals `end` where a title ends for want of an end tag. */
  readEndTag(name: string, start: number, end: number): void;
  isInForeignContent(): boolean;
}

type AttributeReader = Pick<TokenReader, 'readAttribute'>;

const codeOf = (character: string): number => character.charCodeAt(0);
const SPACE = codeOf(' ');
const SLASH = codeOf('/');
const EQUALS = codeOf('=');
const TAG_END = codeOf('>');
const LOWER_A = codeOf('a');
const LOWER_Z = codeOf('z');
const LOWER_CASE_BIT = 0x20;
const COMMENT_END = /--!?>/g;
const EMPTY_COMMENT = /<!---?>/y;
const ANY_TAG = /<\/?[a-z]/gi;
const LINE_END = /\r\n?|\n|&#0*10(?!\d);?|&#[xX]0*[aA](?![\da-fA-F]);?|&NewLine;/y;

/** Just after a pattern that matches here, or else here. */
function skip(pattern: RegExp, source: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(source) ? pattern.lastIndex : at;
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

function scanText(source: string, start: number, end: number, reader: TokenReader): void {
  if (end <= start) return;
  const text = source.slice(start, end);
  reader.readText(text.includes('&') ? decodeHTML(text) : text, start, end);
}

function scanTitle(source: string, start: number, reader: TokenReader): number {
  const endTag = findTitleEnd(source, start);
  // A browser would take the whole page for a title that is never closed.
  const end = endTag ?? search(ANY_TAG, source, start);
  scanText(source, start, end, reader);
  if (endTag === undefined) reader.readEndTag('title', end, end);
  return end;
}

/** A comment or an `<iframe>` that is left open in a `noscript` ends with it. */
function scanNoscript(source: string, start: number, reader: TokenReader): number {
  const end = findNoscriptEnd(source, start);
  if (end !== undefined) scanHtml(source.slice(0, end), reader, start);
  return end ?? start;
}

/** Reads what follows a start tag, where that is not read as the rest is. Gives the place to go on from. */
function scanContent(source: string, name: string, tagEnd: number, reader: TokenReader): number {
  if (name === 'title') return scanTitle(source, tagEnd, reader);
  if (name === 'noscript') return scanNoscript(source, tagEnd, reader);
  const start = DROPS_LINE_END.has(name) ? skip(LINE_END, source, tagEnd) : tagEnd;
  const end = TEXT_ENDS.get(name)?.(source, start) ?? start;
  if (name === 'textarea') scanText(source, start, end, reader);
  else if (end > start) reader.readText(source.slice(start, end), start, end);
  return end;
}

/** Gives the attribute's end. */
function scanAttribute(source: string, start: number, reader: AttributeReader | undefined): number {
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
export function scanAttributes(source: string, from: number, reader?: AttributeReader): number | undefined {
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
  return reader.finishTag(end, isSelfClosing) ? scanContent(source, name, end, reader) : end;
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

function scanCharacterData(source: string, start: number, reader: TokenReader): number {
  const textStart = start + '<![CDATA['.length;
  const closing = source.indexOf(']]>', textStart);
  const end = closing === -1 ? source.length : closing + ']]>'.length;
  const text = source.slice(textStart, closing === -1 ? end : closing);
  if (text !== '') reader.readText(text, start, end);
  return end;
}

function scanComment(source: string, start: number, reader: TokenReader): number {
  if (source.startsWith('<![CDATA[', start) && reader.isInForeignContent())
    return scanCharacterData(source, start, reader);
  const endsAtBracket = !source.startsWith('<!--', start) || skip(EMPTY_COMMENT, source, start) > start;
  return skipPast(source, '>', endsAtBracket ? start : search(COMMENT_END, source, start + '<!--'.length));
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

/** Reads the text up to the next tag or comment, and then that. Gives the place to go on from. */
export function scanNext(source: string, from: number, reader: TokenReader): number {
  const start = findMarkup(source, from);
  scanText(source, from, start, reader);
  if (start === source.length) return start;
  const kind = source[start + 1];
  if (kind === '/') return scanEndTag(source, start, reader);
  return kind === '!' || kind === '?'
    ? scanComment(source, start, reader)
    : scanStartTag(source, start, reader);
}

/**
 * Splits HTML into tokens as the standard says. The libraries' tokenizers go a character at a time, which was
 * the largest cost of a first request. This leaves the stretches between tags to the engine's own search.
 */
export function scanHtml(source: string, reader: TokenReader, from: number = 0): void {
  for (let at = from; at < source.length;) at = scanNext(source, at, reader);
}
