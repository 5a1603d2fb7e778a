import { groupBy } from '../../formats/group-by.ts';
import { Problem } from '../../formats/problem.ts';
import type { ValueSchema } from '../../formats/value-schema.ts';
import { ITEM } from '../../formats/xml-layout.ts';

/** An XML element or a form's field: a name with text, or with fields inside it. */
export interface BodyField {
  name: string;
  text: string;
  children: BodyField[];
  /** Whether the children are known to be the members of a list. */
  isList?: boolean;
  isAttribute?: boolean;
  /** An attribute such as `xml:lang` or `xsi:type`, which is data only where a schema asks for it. */
  isAboutDocument?: boolean;
  /** An attribute's name without its prefix. An element's `name` has none. */
  localName?: string;
  namespace?: string;
}

const DEEPEST = 20;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const BOOLEANS = new Map([
  ...['true', 'on', '1'].map((word): [string, boolean] => [word, true]),
  ...['false', 'off', '0'].map((word): [string, boolean] => [word, false]),
]);

/** Text that fits no expected type stays text, for the validator to refuse by name. Undefined means absent. */
function convert(text: string, expected: ValueSchema): unknown {
  if (text === '' && expected.allows('null')) return null;
  if (expected.isUnknown || expected.allows('string')) return text;
  const word = text.trim().toLowerCase();
  if (word === '') return expected.allows('object') ? {} : undefined;
  if ((expected.allows('number') || expected.allows('integer')) && NUMBER.test(word)) return Number(word);
  return (expected.allows('boolean') ? BOOLEANS.get(word) : undefined) ?? text;
}

/** A list is a field that is repeated, or one field around its members: `<tags><tag>…</tag></tags>`. */
function listMembers(fields: BodyField[], expected: ValueSchema): BodyField[] {
  const [only] = fields;
  if (!only || fields.length > 1) return fields;
  if (only.isList) return only.children;
  const [first] = only.children;
  if (!first) return only.text.trim() === '' ? [] : fields;
  const isWrapper =
    only.children.every(({ name }) => name === first.name) && !expected.item(0).declares(first.name);
  return isWrapper ? only.children : fields;
}

function isList(fields: BodyField[], expected: ValueSchema): boolean {
  if (fields.length > 1 || fields[0]?.isList) return true;
  const { children = [], text = '' } = fields[0] ?? {};
  const hasItems = children.length > 0 && children.every(({ name }) => name === ITEM);
  if (expected.isUnknown) return hasItems;
  if (children.length > 0) return expected.allows('array') && (hasItems || !expected.allows('object'));
  return expected.allows('array') && !expected.allows(text === '' ? 'null' : 'string');
}

/** The value that JSON would give for the fields of one name. */
export function toValue(fields: BodyField[], expected: ValueSchema): unknown {
  if (isList(fields, expected)) {
    return listMembers(fields, expected)
      .map((member, index) => toValue([member], expected.item(index)))
      .filter((value) => value !== undefined);
  }
  const { children = [], text = '' } = fields[0] ?? {};
  const isText = text.trim() !== '' && !expected.allows('object');
  if (children.length === 0 || isText) return convert(text, expected);
  const groups = groupBy(children, ({ name }) => name);
  if (groups.has('__proto__')) throw new Problem(400, 'The body may not have a field "__proto__".');
  const entries = [...groups].map(([name, group]) => [name, toValue(group, expected.property(name))]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** `author.name` and `author[name]` are fields inside `author`, and `tags[]` is the same as `tags`. */
function splitName(name: string, expected: ValueSchema): string[] {
  if (expected.declares(name)) return [name];
  const steps = name.split(/[.[\]]+/).filter(Boolean);
  if (steps.length > DEEPEST) throw new Problem(400, `The field "${steps[0]}" is nested too deeply.`);
  return steps.length > 0 ? steps : [name];
}

/** A form's fields as a tree, whose root stands for the whole body. */
export function readForm(pairs: Iterable<[string, string]>, expected: ValueSchema): BodyField {
  const body: BodyField = { name: 'body', text: '', children: [] };
  const parents = new Map<string, BodyField>();
  const add = (parent: BodyField, step: string): BodyField => {
    const isIndex = parent !== body && /^\d+$/.test(step);
    const field: BodyField = { name: isIndex ? ITEM : step, text: '', children: [] };
    parent.children.push(field);
    return field;
  };
  for (const [name, text] of pairs) {
    const steps = splitName(name, expected);
    const last = steps.pop() ?? name;
    let parent = body;
    let path = '';
    for (const step of steps) {
      path += `.${step}`;
      parent = parents.get(path) ?? add(parent, step);
      parents.set(path, parent);
    }
    add(parent, last).text = text;
  }
  return body;
}
