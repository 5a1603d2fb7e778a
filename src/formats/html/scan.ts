import { decodeHTML, decodeHTMLAttribute } from 'entities';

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

const MARKUP = /<(?:[a-zA-Z!?]|\/(?!$))/g;
const TAG_NAME = /[^\t\n\f\r />]*/y;
const ATTRIBUTE =
  /([\t\n\f\r /]*)(?:>|([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?)/y;
const STARTS_WITH_LETTER = /^[a-z]/i;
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

function readName(source: string, from: number): string {
  TAG_NAME.lastIndex = from;
  TAG_NAME.test(source);
  return source.slice(from, TAG_NAME.lastIndex);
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

function scanStartTag(source: string, start: number, reader: TokenReader): number {
  const written = readName(source, start + 1);
  const name = written.toLowerCase();
  let at = start + 1 + written.length;
  let isSelfClosing = false;
  reader.beginTag(name, start);
  while (source[at] !== '>') {
    ATTRIBUTE.lastIndex = at;
    const match = ATTRIBUTE.exec(source);
    // A tag that the text ends in is dropped.
    if (!match) return source.length;
    const gap = match[1] ?? '';
    const attribute = match[2];
    const end = ATTRIBUTE.lastIndex;
    if (attribute === undefined) {
      isSelfClosing = gap.endsWith('/');
      at = end - 1;
      break;
    }
    const value = match[3] ?? match[4] ?? match[5];
    const decoded = value?.includes('&') ? decodeHTMLAttribute(value) : value;
    reader.readAttribute(attribute.toLowerCase(), decoded, at + gap.length, end);
    at = end;
  }
  const endTag = reader.finishTag(at + 1, isSelfClosing) ? TEXT_ELEMENTS.get(name) : undefined;
  return endTag ? scanTextElement(source, name, endTag, at + 1, reader) : at + 1;
}

function scanEndTag(source: string, start: number, reader: TokenReader): number {
  const written = readName(source, start + '</'.length);
  if (!STARTS_WITH_LETTER.test(written)) return skipPast(source, '>', start);
  let at = start + '</'.length + written.length;
  // Attributes mean nothing here, but a quoted one may hold a ">".
  while (source[at] !== '>') {
    ATTRIBUTE.lastIndex = at;
    const match = ATTRIBUTE.exec(source);
    if (!match) return source.length;
    at = match[2] === undefined ? ATTRIBUTE.lastIndex - 1 : ATTRIBUTE.lastIndex;
  }
  reader.readEndTag(written.toLowerCase(), start, at + 1);
  return at + 1;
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

/**
 * Splits HTML into tokens as the standard says. The libraries' tokenizers go a character at a time, which was
 * the largest cost of a first request. This leaves the stretches between tags to the engine's own search.
 */
export function scanHtml(source: string, reader: TokenReader): void {
  for (let at = 0; at < source.length;) {
    MARKUP.lastIndex = at;
    const start = MARKUP.test(source) ? MARKUP.lastIndex - 2 : source.length;
    scanText(source, at, start, reader, false);
    if (start === source.length) return;
    const kind = source[start + 1];
    if (kind === '/') at = scanEndTag(source, start, reader);
    else if (kind === '!' || kind === '?') at = scanComment(source, start, reader);
    else at = scanStartTag(source, start, reader);
  }
}
