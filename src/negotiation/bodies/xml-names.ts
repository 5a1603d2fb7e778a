/** Reads a schema's `xml` keywords backwards: from the elements of a body to the properties that they stand for. */
import { groupBy } from '../../formats/group-by.ts';
import type { ValueSchema } from '../../formats/value-schema.ts';
import { readListLayout, readXmlKeyword, type XmlKeyword } from '../../formats/xml-layout.ts';
import type { BodyField } from './fields.ts';

/** A property, and the element or attribute that it is written as. */
interface WrittenProperty extends XmlKeyword {
  property: string;
  name: string;
  /** Whether it is a list whose members have no element around them. */
  isRepeated: boolean;
}

function toWritten(property: string, schema: ValueSchema): WrittenProperty {
  const layout = schema.allows('array') ? readListLayout(schema) : undefined;
  const keyword = layout ? (layout.wrapper ?? layout.member) : readXmlKeyword(schema);
  const isRepeated = layout !== undefined && layout.wrapper === undefined;
  return { ...keyword, property, name: keyword?.name ?? property, isRepeated };
}

/** A namespace, or being an attribute, counts only between properties that are written with the same name. */
function findWritten(field: BodyField, written: WrittenProperty[]): WrittenProperty | undefined {
  const measureFit = ({ namespace, attribute = false }: WrittenProperty): number =>
    2 * Number(attribute === Boolean(field.isAttribute)) +
    (namespace === undefined ? 0.5 : Number(namespace === field.namespace));
  const named = written.filter(({ name }) => name === (field.localName ?? field.name));
  return named.toSorted((a, b) => measureFit(b) - measureFit(a))[0];
}

function toList(name: string, members: BodyField[], schema: ValueSchema): BodyField {
  const children = members.map((member, index) => applyXmlNames(member, schema.item(index)));
  return { name, text: '', children, isList: true };
}

/** A list with no keyword may come wrapped or repeated, and either way its members may have keywords of their own. */
function renameLooseList(field: BodyField, schema: ValueSchema): BodyField {
  const item = schema.item(0);
  const written = item.propertyNames.map((name) => toWritten(name, item.property(name)));
  if (field.children.some((child) => findWritten(child, written))) return applyXmlNames(field, item);
  return { ...field, children: field.children.map((child) => applyXmlNames(child, item)) };
}

/** The same field, with the names of properties in place of those that the keywords gave them. */
export function applyXmlNames(field: BodyField, schema: ValueSchema): BodyField {
  if (schema.allows('array') && !schema.allows('object')) {
    const hasKeyword = (readXmlKeyword(schema) ?? readXmlKeyword(schema.item(0))) !== undefined;
    const members = field.children.filter(({ isAttribute }) => !isAttribute);
    return hasKeyword && field.text.trim() === ''
      ? toList(field.name, members, schema)
      : renameLooseList(field, schema);
  }
  const written = schema.propertyNames.map((name) => toWritten(name, schema.property(name)));
  const groups = groupBy(field.children, (child) => findWritten(child, written));
  const children = [...groups].flatMap(([each, fields]) => {
    if (each?.isRepeated) return toList(each.property, fields, schema.property(each.property));
    const kept = each ? fields : fields.filter(({ isAboutDocument }) => !isAboutDocument);
    return kept.map((child) => {
      const name = each?.property ?? child.name;
      return { ...applyXmlNames(child, schema.property(name)), name };
    });
  });
  // An empty list that is not wrapped leaves nothing in the XML.
  for (const each of written) {
    const isAbsent = each.isRepeated && !children.some(({ name }) => name === each.property);
    if (isAbsent && schema.requires(each.property)) children.push(toList(each.property, [], schema));
  }
  return { ...field, children };
}
