import { legacyHookDecode, normalizeEncoding } from '@exodus/bytes/encoding.js';
import { XMLParser } from 'fast-xml-parser';
import { Problem } from '../../formats/problem.ts';
import type { BodyField } from './fields.ts';

/** In document order: `{ [tag]: children, ':@': attributes }`, or `{ '#text': text }`. */
type ParsedXmlNode = Record<string, unknown>;

/** The namespace that a prefix stands for at some element. */
type Namespaces = (prefix: string) => string | undefined;

const TEXT = '#text';
const ATTRIBUTES = ':@';
const DECLARED_ENCODING = /^<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/;
const LONGEST_DECLARATION = 200;
const DOCUMENT_TYPE = /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|(<!DOCTYPE)/gs;
const NAMESPACE_DECLARATION = /^xmlns(?::|$)/;
const ABOUT_THE_DOCUMENT = /^(?:xml|xsi):/;

const parser = new XMLParser({
  preserveOrder: true,
  parseTagValue: false,
  trimValues: false,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  ignoreDeclaration: true,
  ignorePiTags: true,
  htmlEntities: true,
});

/** A byte order mark comes first, then the header's charset, then the declaration's. */
function decode(bytes: Buffer, contentType: string): string {
  const declared = DECLARED_ENCODING.exec(bytes.toString('latin1', 0, LONGEST_DECLARATION))?.[1];
  const label = /charset="?([\w.:-]+)/i.exec(contentType)?.[1] ?? declared ?? 'utf-8';
  const encoding = normalizeEncoding(label);
  if (!encoding) throw new Problem(415, `The body's encoding, "${label}", is not known.`);
  return legacyHookDecode(bytes, encoding);
}

/** A name's two parts. An element with no prefix is in the namespace that has the prefix `''`. */
function splitName(name: string): { prefix: string; localName: string } {
  const colon = name.lastIndexOf(':');
  return { prefix: name.slice(0, Math.max(colon, 0)), localName: name.slice(colon + 1) };
}

function toAttribute(name: string, text: string, namespaces: Namespaces): BodyField {
  const { prefix, localName } = splitName(name);
  const namespace = prefix ? namespaces(prefix) : undefined;
  const isAboutDocument = ABOUT_THE_DOCUMENT.test(name);
  return { name, text, children: [], isAttribute: true, isAboutDocument, localName, namespace };
}

function toFields(nodes: ParsedXmlNode[], outer: Namespaces): BodyField[] {
  return nodes.flatMap((node) => {
    const tag = Object.keys(node).find((key) => key !== ATTRIBUTES);
    if (tag === undefined || tag === TEXT) return [];
    const content = node[tag] as ParsedXmlNode[];
    const attributes = new Map(Object.entries((node[ATTRIBUTES] ?? {}) as Record<string, string>));
    const namespaces: Namespaces = (prefix) =>
      attributes.get(prefix ? `xmlns:${prefix}` : 'xmlns') ?? outer(prefix);
    const { prefix, localName } = splitName(tag);
    // The XML format writes a name that no element can have as <entry key="…">.
    const key = tag === 'entry' ? attributes.get('key') : undefined;
    if (key !== undefined) attributes.delete('key');
    const fromAttributes = [...attributes]
      .filter(([name]) => !NAMESPACE_DECLARATION.test(name))
      .map(([name, text]) => toAttribute(name, text, namespaces));
    return {
      name: key ?? localName,
      namespace: namespaces(prefix),
      text: content.map((child) => (child[TEXT] as string | undefined) ?? '').join(''),
      children: [...fromAttributes, ...toFields(content, namespaces)],
    };
  });
}

function parse(text: string): ParsedXmlNode[] {
  try {
    return parser.parse(text, true) as ParsedXmlNode[];
  } catch (cause) {
    throw new Problem(400, `The body is not well-formed XML: ${(cause as Error).message}`, { cause });
  }
}

/** The root element, whatever its name. */
export function readXml(bytes: Buffer, contentType: string): BodyField {
  const text = decode(bytes, contentType);
  for (const [, documentType] of text.matchAll(DOCUMENT_TYPE)) {
    if (documentType) throw new Problem(400, 'An XML body may not have a DOCTYPE.');
  }
  const [root, ...others] = toFields(parse(text), () => undefined);
  if (!root || others.length > 0) throw new Problem(400, 'An XML body must have one root element.');
  return root;
}
