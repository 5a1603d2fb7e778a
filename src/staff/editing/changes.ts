import { FieldProblem } from '../../formats/field-problem.ts';
import { parseIsoDate } from '../../formats/iso-date.ts';
import { collapseSpace } from '../../site/pages/metadata.ts';

export const METADATA_FIELDS = ['title', 'author', 'description', 'keywords', 'date'] as const;
export type MetadataField = (typeof METADATA_FIELDS)[number];

/** What an edit sets. A field that is absent stays as it is, and an empty one is removed. */
export type Changes = Partial<Record<MetadataField | 'content' | 'main', string>> & {
  /** Where `main` stood in the source when it was read. */
  range?: [start: number, end: number];
};

export interface Publishing {
  /** Also true of a scheduled version. */
  isDraft: boolean;
  publishAt: number | null;
}

const LONGEST_FIELD = 10_000;

export function withUnixLines(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** Takes a form or JSON. Fields that an edit cannot set are passed over, so a model can be sent back whole. */
export function readChanges(body: Record<string, unknown>): Changes {
  const changes: Changes = {};
  const errors: Record<string, string> = {};
  for (const name of [...METADATA_FIELDS, 'content', 'main'] as const) {
    const given = body[name];
    if (given === undefined) continue;
    const isList =
      name === 'keywords' && Array.isArray(given) && given.every((word) => typeof word === 'string');
    const value = isList ? given.join(', ') : (given ?? '');
    if (typeof value !== 'string') errors[name] = `"${name}" must be text.`;
    else if (name === 'content' || name === 'main')
      changes[name] = withUnixLines(value.replaceAll('\0', '').toWellFormed());
    else if (value.length > LONGEST_FIELD) errors[name] = `"${name}" is longer than 10,000 characters.`;
    else changes[name] = collapseSpace(value.toWellFormed());
  }
  const [, start, end] = /^(\d+)-(\d+)$/.exec(typeof body.range === 'string' ? body.range : '') ?? [];
  if (end) changes.range = [Number(start), Number(end)];
  if (Object.keys(errors).length > 0) throw new FieldProblem(errors);
  return changes;
}

/** How far a zone's clocks are ahead of UTC at an instant, in milliseconds. */
function findOffset(time: number, timeZone: string): number {
  return Date.parse(`${new Date(time).toLocaleString('sv', { timeZone }).replace(' ', 'T')}Z`) - time;
}

/** A time that names no zone is in the form's `timeZone`, or else in UTC. */
function readTime(written: unknown, timeZone: unknown): number {
  const text = typeof written === 'string' ? written.trim().replace(' ', 'T') : '';
  const time = parseIsoDate(text)?.start.getTime();
  if (time === undefined)
    throw new FieldProblem({ publishAt: 'The time to publish must be like 2027-03-08T09:00Z.' });
  if (/T.*[Z+-]/i.test(text) || typeof timeZone !== 'string' || !timeZone) return time;
  try {
    return time - findOffset(time - findOffset(time, timeZone), timeZone);
  } catch {
    throw new FieldProblem({ publishAt: `"${timeZone}" is not a time zone.` });
  }
}

/** A `publishAt` in the future schedules the change. The form's "Keep as draft" must not set a time running. */
export function readPublishing(body: Record<string, unknown>, isTyped: boolean): Publishing {
  const status = body.status || 'published';
  if (status !== 'published' && status !== 'draft' && status !== 'scheduled')
    throw new FieldProblem({ status: '"status" must be published or draft.' });
  if (!body.publishAt) return { isDraft: status !== 'published', publishAt: null };
  if (isTyped && status === 'draft')
    throw new FieldProblem({ publishAt: 'A draft has no time. Empty this field, or schedule the page.' });
  const publishAt = readTime(body.publishAt, body.timeZone);
  return publishAt > Date.now() ? { isDraft: true, publishAt } : { isDraft: false, publishAt: null };
}
