import { FieldProblem } from '../../formats/field-problem.ts';
import { collapseSpace } from '../../site/pages/metadata.ts';

export const METADATA_FIELDS = ['title', 'author', 'description', 'keywords', 'date'] as const;
export type MetadataField = (typeof METADATA_FIELDS)[number];

/** What an edit sets. A field that is absent stays as it is, and an empty one is removed. */
export type Draft = Partial<Record<MetadataField | 'content', string>>;

const LONGEST_FIELD = 10_000;

export function withUnixLines(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** Takes a form or JSON. Fields that an edit cannot set are passed over, so a model can be sent back whole. */
export function readDraft(body: Record<string, unknown>): Draft {
  const draft: Draft = {};
  const errors: Record<string, string> = {};
  for (const name of [...METADATA_FIELDS, 'content'] as const) {
    const given = body[name];
    if (given === undefined) continue;
    const isList =
      name === 'keywords' && Array.isArray(given) && given.every((word) => typeof word === 'string');
    const value = isList ? given.join(', ') : (given ?? '');
    if (typeof value !== 'string') errors[name] = `"${name}" must be text.`;
    else if (name === 'content') draft.content = withUnixLines(value.replaceAll('\0', '').toWellFormed());
    else if (value.length > LONGEST_FIELD) errors[name] = `"${name}" is longer than 10,000 characters.`;
    else draft[name] = collapseSpace(value.toWellFormed());
  }
  if (Object.keys(errors).length > 0) throw new FieldProblem(errors);
  return draft;
}
