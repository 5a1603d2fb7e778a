import { groupBy } from '../../formats/group-by.ts';
import { Problem } from '../../formats/problem.ts';
import type { Expectation } from './schema.ts';

/** An XML element or a form's field: a name with text, or with fields inside it. */
export interface BodyField {
  name: string;
  text: string;
  children: BodyField[];
}

/** What the XML format calls the members of a list. */
const ITEM = 'item';
const DEEPEST = 20;

/** A list is a field that is repeated, or one field around its members: `<tags><tag>…</tag></tags>`. */
function listMembers(fields: BodyField[], expected: Expectation): BodyField[] {
  const [only] = fields;
  if (!only || fields.length > 1) return fields;
  const [first] = only.children;
  if (!first) return only.text.trim() === '' ? [] : fields;
  const isWrapper =
    only.children.every(({ name }) => name === first.name) && !expected.item(0).declares(first.name);
  return isWrapper ? only.children : fields;
}

function isList(fields: BodyField[], expected: Expectation): boolean {
  if (fields.length > 1) return true;
  const { children = [], text = '' } = fields[0] ?? {};
  const hasItems = children.length > 0 && children.every(({ name }) => name === ITEM);
  if (expected.isUnknown) return hasItems;
  if (children.length > 0) return expected.allows('array') && (hasItems || !expected.allows('object'));
  return expected.allows('array') && !expected.allows(text === '' ? 'null' : 'string');
}

/** The value that JSON would give for the fields of one name. */
export function toValue(fields: BodyField[], expected: Expectation): unknown {
  if (isList(fields, expected)) {
    return listMembers(fields, expected)
      .map((member, index) => toValue([member], expected.item(index)))
      .filter((value) => value !== undefined);
  }
  const { children = [], text = '' } = fields[0] ?? {};
  const isText = text.trim() !== '' && !expected.allows('object');
  if (children.length === 0 || isText) return expected.convert(text);
  const groups = groupBy(children, ({ name }) => name);
  if (groups.has('__proto__')) throw new Problem(400, 'The body may not have a field "__proto__".');
  const entries = [...groups].map(([name, group]) => [name, toValue(group, expected.property(name))]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** `author.name` and `author[name]` are fields inside `author`, and `tags[]` is the same as `tags`. */
function splitName(name: string, expected: Expectation): string[] {
  if (expected.declares(name)) return [name];
  const steps = name.split(/[.[\]]+/).filter(Boolean);
  if (steps.length > DEEPEST) throw new Problem(400, `The field "${steps[0]}" is nested too deeply.`);
  return steps.length > 0 ? steps : [name];
}

/** A form's fields as a tree, whose root stands for the whole body. */
export function readForm(pairs: Iterable<[string, string]>, expected: Expectation): BodyField {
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
