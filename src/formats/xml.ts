import type { Format } from './format.ts';
import { writeJson } from './json.ts';
import { element, writeXml, type XmlElement } from './xml-writer.ts';

type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

// Narrower than XML allows, so that parsers of every edition agree. A colon would need a namespace.
const ELEMENT_NAME = /^(?!xml|__proto__$)[A-Za-z_][\w.-]*$/i;

function toElement(key: string, value: JsonValue): XmlElement {
  const children = toChildren(value);
  return ELEMENT_NAME.test(key) ? element(key, {}, children) : element('entry', { key }, children);
}

function toChildren(value: JsonValue): (XmlElement | string)[] {
  if (value === null) return [];
  if (Array.isArray(value)) return value.map((member) => toElement('item', member));
  if (typeof value === 'object') return Object.entries(value).map(([key, member]) => toElement(key, member));
  return [String(value)];
}

/** Any model as XML. Going by way of JSON keeps the two formats' names and values the same. */
export function modelToXml(root: string, model: unknown): XmlElement {
  return toElement(root, JSON.parse(writeJson(model)) as JsonValue);
}

export const xml: Format = {
  extension: 'xml',
  mediaType: 'application/xml',
  aliases: ['text/xml'],
  accepts: () => true,
  render: (resource) => writeXml(modelToXml(resource.root, resource.model)),
};
