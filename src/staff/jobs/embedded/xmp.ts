import { decodeXML } from 'entities';
import { XMLParser } from 'fast-xml-parser';
import { decodeText } from '../../../site/files/decode.ts';
import { LATITUDE, type EmbeddedTags } from './tags.ts';

/** Attributes and child elements by name, since XMP may write a simple property as either. */
type XmpNode = Record<string, unknown>;

/** Our names for properties, by namespace and name. A file chooses its own prefixes. */
const NAMES: Record<string, string | undefined> = {
  'http://purl.org/dc/elements/1.1/title': 'dc:title',
  'http://purl.org/dc/elements/1.1/creator': 'dc:creator',
  'http://purl.org/dc/elements/1.1/description': 'dc:description',
  'http://purl.org/dc/elements/1.1/subject': 'dc:subject',
  'http://purl.org/dc/elements/1.1/rights': 'dc:rights',
  'http://ns.adobe.com/photoshop/1.0/Headline': 'photoshop:Headline',
  'http://ns.adobe.com/photoshop/1.0/DateCreated': 'photoshop:DateCreated',
  'http://ns.adobe.com/xap/1.0/CreateDate': 'xmp:CreateDate',
  'http://ns.adobe.com/exif/1.0/DateTimeOriginal': 'exif:DateTimeOriginal',
  'http://ns.adobe.com/exif/1.0/GPSLatitude': LATITUDE,
};
const CDATA = /<!\[CDATA\[(.*?)\]\]>/gs;
const DECLARATION = /xmlns:([\w.-]+)\s*=\s*["']([^"']*)/g;
// Left to itself, the parser makes 7 of 007, and leaves some character references undecoded.
const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '',
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
});

const isNode = (value: unknown): value is XmpNode => typeof value === 'object' && value !== null;

function childrenOf(node: unknown, name: string): unknown[] {
  return isNode(node) ? [node[name] ?? []].flat() : [];
}

/** Those at the top only. One further down describes something else, such as a picture that was pasted in. */
function findDescriptions(node: unknown): XmpNode[] {
  if (!isNode(node)) return [];
  const own = childrenOf(node, 'rdf:Description').filter(isNode);
  return own.length > 0 ? own : Object.values(node).flatMap(findDescriptions);
}

/** An `Alt` holds one text in several languages. */
function readTexts(value: unknown): string[] {
  if (typeof value === 'string') return [decodeXML(value)];
  if (!isNode(value)) return [];
  const membersOf = (kind: string): unknown[] => childrenOf(value[kind], 'rdf:li');
  const translations = membersOf('rdf:Alt');
  const usual = translations.find((member) => isNode(member) && member['xml:lang'] === 'x-default');
  const members = [usual ?? translations[0], ...membersOf('rdf:Seq'), ...membersOf('rdf:Bag')];
  return [value['#text'], ...members].flatMap(readTexts);
}

export function readXmp(block: Buffer): EmbeddedTags {
  const escapeText = (_all: string, text: string): string =>
    text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const xml = decodeText(block).replace(CDATA, escapeText);
  const namespaces = new Map([...xml.matchAll(DECLARATION)].map(([, prefix, address]) => [prefix, address]));
  const properties = findDescriptions(parser.parse(xml)).flatMap((node) => Object.entries(node));
  return properties.flatMap(([written, value]): EmbeddedTags => {
    const [prefix, localName] = written.split(':');
    const name = NAMES[`${namespaces.get(prefix)}${localName}`];
    return name ? readTexts(value).map((text) => [name, text]) : [];
  });
}
