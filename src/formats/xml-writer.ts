import { escapeUTF8 } from 'entities';
import XmlBuilder from 'fast-xml-builder';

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

// The builder passes forbidden characters through, so all escaping is done here instead.
const builder = new XmlBuilder({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  suppressBooleanAttributes: false,
  suppressEmptyNode: true,
  processEntities: false,
  maxNestedTags: 1000,
});

function toNodes(contents: XmlContent[]): object[] {
  return contents.flatMap((content): object[] => {
    if (!content) return [];
    if (typeof content === 'string') {
      return [{ '#text': cleanXmlText(content).replace(/[&<>\r]/g, toReference) }];
    }
    const attributes = Object.entries(content.attributes).map(([key, value]) => [
      `@${key}`,
      escapeXml(value),
    ]);
    return [{ [content.name]: toNodes(content.children), ':@': Object.fromEntries(attributes) as object }];
  });
}

/** A part of a document. Names are the caller's to get right; any text is safe. */
export function writeElements(elements: XmlElement[]): string {
  return builder.build(toNodes(elements));
}

/** A whole document, with its declaration. */
export function writeXml(root: XmlElement): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${writeElements([root])}\n`;
}
