/** A JSON value as XML elements, named and placed as its schema's `xml` keywords say. */
import { isJsonRecord, type JsonRecord, type JsonValue } from './exact-json.ts';
import type { ValueSchema } from './value-schema.ts';
import { readListLayout, readXmlKeyword, type XmlKeyword } from './xml-layout.ts';
import type { XmlElement } from './xml-writer.ts';

/** The namespace of each prefix that an element or its ancestors declare. */
type Prefixes = ReadonlyMap<string, string>;

/** An element that has its name, and is yet to be filled. */
interface UnfilledElement {
  element: XmlElement;
  prefixes: Prefixes;
}

// Narrower than XML allows, so that parsers of every edition agree. A colon would need a namespace.
const ELEMENT_NAME = /^(?!xml|__proto__$)[A-Za-z_][\w.-]*$/i;
const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const BUILT_IN_PREFIXES: Prefixes = new Map([['xml', XML_NAMESPACE]]);

function declare(open: UnfilledElement, prefix: string, namespace: string): void {
  if (open.prefixes.get(prefix) === namespace) return;
  open.element.attributes[prefix ? `xmlns:${prefix}` : 'xmlns'] = namespace;
  open.prefixes = new Map(open.prefixes).set(prefix, namespace);
}

/** A prefix that nothing declares is left out, since it would make the document unreadable. */
function qualify(name: string, prefix: string | undefined, { prefixes }: UnfilledElement): string {
  return prefix && prefixes.has(prefix) ? `${prefix}:${name}` : name;
}

/** A name from the keyword has been checked, whereas a key may be any text. */
function hasXmlName(key: string, keyword: XmlKeyword | undefined): boolean {
  return keyword?.name !== undefined || ELEMENT_NAME.test(key);
}

function openElement(key: string, keyword: XmlKeyword | undefined, prefixes: Prefixes): UnfilledElement {
  const { name = key, prefix, namespace } = keyword ?? {};
  const isNamed = hasXmlName(key, keyword);
  const element: XmlElement = { name: '', attributes: isNamed ? {} : { key }, children: [] };
  const open = { element, prefixes };
  if (namespace) declare(open, prefix ?? '', namespace);
  element.name = qualify(isNamed ? name : 'entry', prefix, open);
  return open;
}

/** An attribute is in a namespace only by a prefix, and must not change the meaning of one that is in use. */
function choosePrefix(wanted: string | undefined, namespace: string, { prefixes }: UnfilledElement): string {
  let prefix = wanted ?? 'ns1';
  for (let count = 1; (prefixes.get(prefix) ?? namespace) !== namespace; count++) prefix = `ns${count}`;
  return prefix;
}

function addAttribute(open: UnfilledElement, key: string, keyword: XmlKeyword, text: string): void {
  const { name = key, namespace } = keyword;
  const prefix = namespace ? choosePrefix(keyword.prefix, namespace, open) : keyword.prefix;
  if (prefix && namespace) declare(open, prefix, namespace);
  open.element.attributes[qualify(name, prefix, open)] = text;
}

function canBeAttribute(key: string, keyword: XmlKeyword | undefined): keyword is XmlKeyword {
  return keyword?.attribute === true && hasXmlName(key, keyword);
}

function addProperties(open: UnfilledElement, record: JsonRecord, schema: ValueSchema): void {
  const { children } = open.element;
  for (const [key, value] of Object.entries(record)) {
    const property = value === null ? schema.property(key) : schema.property(key).narrow(value);
    const keyword = readXmlKeyword(property);
    const isList = Array.isArray(value) || (value === null && property.allows('array'));
    const layout = isList ? readListLayout(property) : undefined;
    if (layout && !layout.wrapper) {
      (value as JsonValue[] | null)?.forEach((member, index) => {
        const item = property.item(index).narrow(member);
        children.push(toElement(key, member, item, open.prefixes, layout.member(item)));
      });
    } else if (isList || isJsonRecord(value) || !canBeAttribute(key, keyword)) {
      children.push(toElement(key, value, property, open.prefixes));
    } else if (value !== null) {
      addAttribute(open, key, keyword, String(value));
    }
  }
}

/** A list's element, and what makes the element of each member, so that a list can be written a part at a time. */
export function openList(
  key: string,
  schema: ValueSchema,
  keyword: XmlKeyword | undefined,
  prefixes: Prefixes = BUILT_IN_PREFIXES,
): { element: XmlElement; toMember: (value: JsonValue, index: number) => XmlElement } {
  const open = openElement(key, keyword, prefixes);
  const { member } = readListLayout(schema, true);
  const toMember = (value: JsonValue, index: number): XmlElement => {
    const item = schema.item(index).narrow(value);
    return toElement(key, value, item, open.prefixes, member(item));
  };
  return { element: open.element, toMember };
}

export function toElement(
  key: string,
  value: JsonValue,
  schema: ValueSchema,
  prefixes: Prefixes = BUILT_IN_PREFIXES,
  keyword: XmlKeyword | undefined = readXmlKeyword(schema),
): XmlElement {
  if (Array.isArray(value)) {
    const { element, toMember } = openList(key, schema, keyword, prefixes);
    element.children = value.map(toMember);
    return element;
  }
  const open = openElement(key, keyword, prefixes);
  if (isJsonRecord(value)) addProperties(open, value, schema);
  else if (value !== null) open.element.children.push(String(value));
  return open.element;
}
