import { Problem } from '../../formats/problem.ts';
import { ITEM, type BodyField } from './fields.ts';
import type { Expectation } from './schema.ts';

const DEEPEST = 20;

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
