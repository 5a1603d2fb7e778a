import { FieldProblem, type FieldWordings } from '../../formats/field-problem.ts';
import type { TextRange } from '../../html/changes.ts';
import { collapseSpace, withUnixLines } from '../../html/space.ts';
import type { DateOrder } from '../../site/pages/dates.ts';
import { saysNone, type Metadata } from '../../site/pages/metadata.ts';
import type { Role } from '../accounts/accounts.ts';
import { phrase } from '../phrase.ts';
import { settlePageDate } from '../typed-date.ts';

export const METADATA_FIELDS = ['title', 'author', 'description', 'keywords', 'date'] as const;
export type MetadataField = (typeof METADATA_FIELDS)[number];

/** The parts of a source that are set as they are written, line ends and all. */
const SOURCE_PARTS = ['content', 'main', 'frontMatter'] as const;
type SourcePart = (typeof SOURCE_PARTS)[number];

/** What can be edited, as the file has it: directives and includes are not expanded. */
export interface Editable extends Pick<Metadata, MetadataField | 'dateText'> {
  content: string;
  /** Only Markdown has it. It is empty where the file has none yet. */
  frontMatter?: string;
  frontMatterError?: string | null;
}

/** What an edit sets. A field that is absent stays as it is, and an empty one is removed. */
export type PageEdits = Partial<Record<MetadataField | SourcePart, string>> & {
  /** Where `main` stood in the source when it was read. */
  range?: TextRange;
  /** The `dateText` that came with a `date` of null. A date such as 2020-13-45 is read as those two. */
  unreadDate?: string;
};

/** A change as someone asked for it. */
export interface Writing {
  changes: PageEdits;
  role: Role;
  /** A person typed it into the form. */
  isTyped: boolean;
}

const LONGEST_FIELD = 10_000;

/** A form or JSON, whose types have been checked. */
type SentChanges = Partial<Record<MetadataField | SourcePart, string | string[] | null>> & {
  range?: string;
  dateText?: string | null;
};

export function toChanges(sent: SentChanges): PageEdits {
  const changes: PageEdits = {};
  const errors: FieldWordings = {};
  for (const name of [...METADATA_FIELDS, ...SOURCE_PARTS]) {
    if (sent[name] === undefined) continue;
    const value = [sent[name]].flat().join(', ').toWellFormed();
    if (SOURCE_PARTS.some((part) => part === name)) changes[name] = withUnixLines(value.replaceAll('\0', ''));
    else if (value.length > LONGEST_FIELD) errors[name] = phrase('problems.edit.tooLong', { name });
    else changes[name] = collapseSpace(value);
  }
  const [, start, end] = /^(\d+)-(\d+)$/.exec(sent.range ?? '') ?? [];
  if (end) changes.range = [Number(start), Number(end)];
  if (sent.date === null && sent.dateText) changes.unreadDate = sent.dateText;
  if (Object.keys(errors).length > 0) throw new FieldProblem(errors);
  return changes;
}

/**
 * A NUL never arrives: a browser sends U+FFFD for it, and `toChanges` drops it. So a line of `text` that comes back
 * with no other change gets its NULs again.
 */
export function keepNuls(changes: PageEdits, text: string): PageEdits {
  if (!text.includes('\0')) return changes;
  const lines = new Set(text.split('\n'));
  const originals = new Map<string, string>();
  for (const line of lines)
    for (const sent of [line.replaceAll('\0', ''), line.replaceAll('\0', '\uFFFD')])
      if (sent !== '' && !lines.has(sent)) originals.set(sent, line);
  const kept = { ...changes };
  for (const name of SOURCE_PARTS)
    kept[name] &&= kept[name].replace(/[^\n]+/g, (line) => originals.get(line) ?? line);
  return kept;
}

function isUnchanged(name: MetadataField, changes: PageEdits, now: Editable): boolean {
  const value = changes[name];
  if (name === 'date' && now.date === null && changes.unreadDate === now.dateText) return true;
  if (name === 'date') return value === (now.dateText ?? '') || value === now.date;
  return value === (name === 'keywords' ? now.keywords.join(', ') : (now[name] ?? ''));
}

/** The fields that an edit gives a value that none of `readings` has, with the values to write. */
export function listChangedFields(
  changes: PageEdits,
  readings: Editable[],
  dateOrder: DateOrder | undefined,
): [name: MetadataField, value: string][] {
  return METADATA_FIELDS.flatMap((name): [MetadataField, string][] => {
    const value = changes[name];
    if (value === undefined || readings.some((reading) => isUnchanged(name, changes, reading))) return [];
    const isDate = name === 'date' && value !== '' && !saysNone(value);
    return [[name, isDate ? settlePageDate(value, dateOrder) : value]];
  });
}

/** Whether an edit sets `main`, which is now `present`. A model that is sent back whole has `content` too. */
export function setsMain({ main, content }: PageEdits, present: string): boolean {
  return main !== undefined && (content === undefined || main !== present);
}
