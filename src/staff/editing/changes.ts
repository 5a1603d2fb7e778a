import { FieldProblem } from '../../formats/field-problem.ts';
import type { Wording } from '../../formats/wording.ts';
import type { TextRange } from '../../html/changes.ts';
import { collapseSpace, withUnixLines } from '../../html/space.ts';
import { phrase } from '../phrase.ts';

export const METADATA_FIELDS = ['title', 'author', 'description', 'keywords', 'date'] as const;
export type MetadataField = (typeof METADATA_FIELDS)[number];

/** What an edit sets. A field that is absent stays as it is, and an empty one is removed. */
export type Changes = Partial<Record<MetadataField | 'content' | 'main', string>> & {
  /** Where `main` stood in the source when it was read. */
  range?: TextRange;
};

const LONGEST_FIELD = 10_000;

/** Takes a form or JSON. Fields that an edit cannot set are passed over, so a model can be sent back whole. */
export function readChanges(body: Record<string, unknown>): Changes {
  const changes: Changes = {};
  const errors: Record<string, Wording> = {};
  for (const name of [...METADATA_FIELDS, 'content', 'main'] as const) {
    const given = body[name];
    if (given === undefined) continue;
    const isList =
      name === 'keywords' && Array.isArray(given) && given.every((word) => typeof word === 'string');
    const value = isList ? given.join(', ') : (given ?? '');
    if (typeof value !== 'string') errors[name] = phrase('problems.edit.notText', { name });
    else if (name === 'content' || name === 'main')
      changes[name] = withUnixLines(value.replaceAll('\0', '').toWellFormed());
    else if (value.length > LONGEST_FIELD) errors[name] = phrase('problems.edit.tooLong', { name });
    else changes[name] = collapseSpace(value.toWellFormed());
  }
  const [, start, end] = /^(\d+)-(\d+)$/.exec(typeof body.range === 'string' ? body.range : '') ?? [];
  if (end) changes.range = [Number(start), Number(end)];
  if (Object.keys(errors).length > 0) throw new FieldProblem(errors);
  return changes;
}
