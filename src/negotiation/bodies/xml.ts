import { legacyHookDecode, normalizeEncoding } from '@exodus/bytes/encoding.js';
import { XMLParser } from 'fast-xml-parser';
import { Problem } from '../../formats/problem.ts';
import type { BodyField } from './fields.ts';

/** In document order: `{ [tag]: children, ':@': attributes }`, or `{ '#text': text }`. */
type ParsedXmlNode = Record<string, unknown>;

const TEXT = '#text';
const ATTRIBUTES = ':@';
const DECLARED_ENCODING = /^<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/;
const LONGEST_DECLARATION = 200;
const DOCUMENT_TYPE = /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|(<!DOCTYPE)/gs;
const ABOUT_THE_DOCUMENT = /^(?:xmlns(?::|$)|xml:|xsi:)/;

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

function toFields(nodes: ParsedXmlNode[]): BodyField[] {
  return nodes.flatMap((node) => {
    const tag = Object.keys(node).find((key) => key !== ATTRIBUTES);
    if (tag === undefined || tag === TEXT) return [];
    const content = node[tag] as ParsedXmlNode[];
    const attributes = { ...(node[ATTRIBUTES] as Record<string, string> | undefined) };
    // The XML format writes a name that no element can have as <entry key="…">.
    const key = tag === 'entry' ? attributes.key : undefined;
    if (key !== undefined) delete attributes.key;
    const fromAttributes = Object.entries(attributes)
      .filter(([name]) => !ABOUT_THE_DOCUMENT.test(name))
      .map(([name, text]) => ({ name, text, children: [] }));
    return {
      name: key ?? tag.replace(/^.*:/, ''),
      text: content.map((child) => (child[TEXT] as string | undefined) ?? '').join(''),
      children: [...fromAttributes, ...toFields(content)],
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
  const [root, ...others] = toFields(parse(text));
  if (!root || others.length > 0) throw new Problem(400, 'An XML body must have one root element.');
  return root;
}
