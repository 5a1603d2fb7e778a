/** Reads a schema's `xml` keywords backwards: from the elements of a body to the properties that they stand for. */
import { groupBy } from '../../formats/group-by.ts';
import type { ValueSchema } from '../../formats/value-schema.ts';
import { hasListKeyword, readListLayout, readXmlKeyword, type XmlKeyword } from '../../formats/xml-layout.ts';
import type { BodyField } from './fields.ts';

/** A property, and the element or attribute that it is written as. */
interface WrittenProperty extends XmlKeyword {
  property: string;
  name: string;
  /** Whether it is a list whose members have no element around them. */
  isRepeated: boolean;
}

const writtenBySchema = new WeakMap<ValueSchema, WrittenProperty[]>();

/** A property that may be one of several things may have a name for each. */
function listWritten(schema: ValueSchema): WrittenProperty[] {
  const toWritten = (property: string, branch: ValueSchema): WrittenProperty[] => {
    const layout = branch.allows('array') ? readListLayout(branch) : undefined;
    const isRepeated = layout !== undefined && layout.wrapper === undefined;
    const keywords = isRepeated ? branch.item(0).branches.map(layout.member) : [readXmlKeyword(branch)];
    return keywords.map((keyword) => ({ ...keyword, property, name: keyword?.name ?? property, isRepeated }));
  };
  const written =
    writtenBySchema.get(schema) ??
    schema.propertyNames.flatMap((name) =>
      schema.property(name).branches.flatMap((branch) => toWritten(name, branch)),
    );
  writtenBySchema.set(schema, written);
  return written;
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
  const written = listWritten(item);
  if (field.children.some((child) => findWritten(child, written))) return applyXmlNames(field, item);
  return { ...field, children: field.children.map((child) => applyXmlNames(child, item)) };
}

/** The same field, with the names of properties in place of those that the keywords gave them. */
export function applyXmlNames(field: BodyField, schema: ValueSchema): BodyField {
  if (schema.allows('array') && !schema.allows('object')) {
    const members = field.children.filter(({ isAttribute }) => !isAttribute);
    return hasListKeyword(schema) && field.text.trim() === ''
      ? toList(field.name, members, schema)
      : renameLooseList(field, schema);
  }
  const written = listWritten(schema);
  const groups = groupBy(field.children, (child) => findWritten(child, written)?.property);
  const children = [...groups].flatMap(([property, fields]) => {
    if (property !== undefined && fields.every((child) => findWritten(child, written)?.isRepeated))
      return toList(property, fields, schema.property(property));
    const kept = fields.filter(({ isAboutDocument }) => property !== undefined || !isAboutDocument);
    return kept.map((child) => {
      const name = property ?? child.name;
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
