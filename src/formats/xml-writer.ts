import { escapeUTF8 } from 'entities';

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: XmlContent[];
}

/** Absent content and absent attributes are left out, so that optional parts need no branches. */
export type XmlContent = XmlElement | string | null | undefined | false;
type XmlAttributes = Record<string, string | number | null | undefined>;

const FORBIDDEN = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const toReference = (character: string): string =>
  /\s/.test(character) ? `&#${character.charCodeAt(0)};` : escapeUTF8(character);

/** Removes the characters that XML 1.0 forbids even as references. */
export function cleanXmlText(text: string): string {
  return text.replace(FORBIDDEN, '');
}

/** Safe in text and in attributes, where a parser would turn raw line breaks into spaces. */
export function escapeXml(text: string): string {
  return cleanXmlText(text).replace(/[&<>"'\t\n\r]/g, toReference);
}

/** @example element('link', { rel: 'self', href }) */
export function element(
  name: string,
  attributes: XmlAttributes = {},
  children: XmlContent[] = [],
): XmlElement {
  const present: Record<string, string> = {};
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== null && value !== undefined) present[key] = String(value);
  }
  return { name, attributes: present, children };
}

/** An element that holds only text, or nothing at all when there is no text. */
export function textElement(
  name: string,
  text: string | null | undefined,
  attributes?: XmlAttributes,
): XmlContent {
  return text ? element(name, attributes, [text]) : undefined;
}

/**
 * A part of a document. Names are the caller's to get right; any text is safe. fast-xml-builder lets forbidden characters
 * through, which leaves it only the brackets to write, and with those it takes three times as long.
 */
export function writeElements(contents: XmlContent[]): string {
  let xml = '';
  for (const content of contents) {
    if (typeof content === 'string') xml += cleanXmlText(content).replace(/[&<>\r]/g, toReference);
    else if (content) xml += writeElement(content);
  }
  return xml;
}

function writeElement({ name, attributes, children }: XmlElement): string {
  let tag = `<${name}`;
  for (const key in attributes) tag += ` ${key}="${escapeXml(attributes[key] ?? '')}"`;
  const content = writeElements(children);
  return content === '' ? `${tag}/>` : `${tag}>${content}</${name}>`;
}

/** A whole document, with its declaration. */
export function writeXml(root: XmlElement): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${writeElements([root])}\n`;
}
