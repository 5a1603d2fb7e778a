import { FieldProblem, type FieldWordings } from '../../formats/field-problem.ts';
import type { TextRange } from '../../html/changes.ts';
import { collapseSpace, withUnixLines } from '../../html/space.ts';
import { phrase } from '../phrase.ts';

export const METADATA_FIELDS = ['title', 'author', 'description', 'keywords', 'date'] as const;
export type MetadataField = (typeof METADATA_FIELDS)[number];

/** What an edit sets. A field that is absent stays as it is, and an empty one is removed. */
export type PageEdits = Partial<Record<MetadataField | 'content' | 'main', string>> & {
  /** Where `main` stood in the source when it was read. */
  range?: TextRange;
};

const LONGEST_FIELD = 10_000;

/** A form or JSON, whose types have been checked. */
type SentChanges = Partial<Record<MetadataField | 'content' | 'main', string | string[] | null>> & {
  range?: string;
};

export function toChanges(sent: SentChanges): PageEdits {
  const changes: PageEdits = {};
  const errors: FieldWordings = {};
  for (const name of [...METADATA_FIELDS, 'content', 'main'] as const) {
    if (sent[name] === undefined) continue;
    const value = [sent[name]].flat().join(', ').toWellFormed();
    if (name === 'content' || name === 'main') changes[name] = withUnixLines(value.replaceAll('\0', ''));
    else if (value.length > LONGEST_FIELD) errors[name] = phrase('problems.edit.tooLong', { name });
    else changes[name] = collapseSpace(value);
  }
  const [, start, end] = /^(\d+)-(\d+)$/.exec(sent.range ?? '') ?? [];
  if (end) changes.range = [Number(start), Number(end)];
  if (Object.keys(errors).length > 0) throw new FieldProblem(errors);
  return changes;
}
