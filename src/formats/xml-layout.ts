/** OpenAPI's `xml` keyword, as both the writer and the reader of XML need it. */
import { isJsonRecord } from './exact-json.ts';
import type { ValueSchema } from './value-schema.ts';

export interface XmlKeyword {
  name?: string;
  namespace?: string;
  prefix?: string;
  attribute?: boolean;
  wrapped?: boolean;
}

/** The elements of a list. One that has no `name` takes that of the property. */
export interface XmlLayout {
  wrapper: XmlKeyword | undefined;
  /** Takes the branch of the items' schema that a member belongs to. */
  member: (item: ValueSchema) => XmlKeyword;
}

/** What the members of a list are called where the schema does not say. */
export const ITEM = 'item';
const NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_.-]*$/u;

const keywords = new WeakMap<ValueSchema, XmlKeyword | undefined>();

function checkName(name: unknown, what: string): string | undefined {
  if (name === undefined || (typeof name === 'string' && NAME.test(name))) return name;
  throw new TypeError(`The schema's xml ${what} ${JSON.stringify(name)} is not an XML name without a colon.`);
}

export function readXmlKeyword(schema: ValueSchema): XmlKeyword | undefined {
  if (keywords.has(schema)) return keywords.get(schema);
  const given = schema.keyword('xml');
  const keyword = isJsonRecord(given)
    ? {
        name: checkName(given.name, 'name'),
        prefix: checkName(given.prefix, 'prefix'),
        namespace: typeof given.namespace === 'string' ? given.namespace : undefined,
        attribute: given.attribute === true,
        wrapped: given.wrapped === true,
      }
    : undefined;
  keywords.set(schema, keyword);
  return keyword;
}

export function hasListKeyword(schema: ValueSchema): boolean {
  return (readXmlKeyword(schema) ?? readXmlKeyword(schema.item(0))) !== undefined;
}

/**
 * A list that has the keyword, or whose items do, is laid out as OpenAPI says. Any other is an element around `<item>`s.
 * `mustWrap` is for a list that is the root or a member of another, and so cannot do without an element.
 */
export function readListLayout(schema: ValueSchema, mustWrap: boolean = false): XmlLayout {
  const own = readXmlKeyword(schema);
  const isWrapped = own?.wrapped === true || mustWrap || !hasListKeyword(schema);
  const member = (item: ValueSchema): XmlKeyword => {
    const keyword = readXmlKeyword(item);
    if (isWrapped) return { ...keyword, name: keyword?.name ?? (own?.wrapped ? own.name : ITEM) };
    const { namespace, prefix } = ((keyword?.namespace ?? keyword?.prefix) ? keyword : own) ?? {};
    return { ...keyword, namespace, prefix };
  };
  return { wrapper: isWrapped ? (own ?? {}) : undefined, member };
}
