import { FieldProblem, type FieldWordings } from '../../formats/field-problem.ts';
import { collapseSpace } from '../../html/space.ts';
import { looseName } from '../../site/files/names.ts';
import { readDate } from '../../site/pages/dates.ts';
import type { Site } from '../../site/site.ts';
import {
  DESCRIPTION_FIELDS,
  listKeywords,
  type Description,
  type DescriptionField,
  type StoredDescription,
} from '../../store/records/descriptions.ts';
import { phrase } from '../phrase.ts';
import { explainTypedDate, settleDate } from '../typed-date.ts';

/** What a write sets. A field that is absent stays as it is, and a null one is removed. */
export type DescriptionChanges = Partial<Description>;

/** A form, JSON or a row of a sheet, whose types have been checked. */
export type SentDescription = Partial<Record<DescriptionField, string | string[] | null>> & {
  dateText?: unknown;
};

const LONGEST_FIELD = 10_000;

/** Commas separate keywords only if no semicolon, bar or line break does, since a subject heading has commas. */
function splitKeywords(written: string): string[] {
  return written.split(/[;；|\n]/.test(written) ? /[;；|\n]/ : /[,，、]/);
}

/** A description's fields alone, with a date that means the same in any order of day and month. */
export function toSettled(stored: StoredDescription): Description {
  const entries = DESCRIPTION_FIELDS.map((field) => [field, stored[field]]);
  return { ...(Object.fromEntries(entries) as Description), date: stored.settledDate ?? stored.date };
}

/** A description as a form or a sheet shows it, so that reading it back changes nothing. */
export function writeFields(stored: StoredDescription): Record<DescriptionField, string> {
  const description = toSettled(stored);
  const entries = DESCRIPTION_FIELDS.map((field) => [field, description[field] ?? '']);
  const keywords = listKeywords(description);
  const ending = keywords.length === 1 && splitKeywords(keywords.join()).length > 1 ? ';' : '';
  return {
    ...(Object.fromEntries(entries) as Record<DescriptionField, string>),
    keywords: keywords.join('; ') + ending,
  };
}

function joinDistinct(values: string[], separator: string): string {
  return [...new Set(values.map(collapseSpace).filter(Boolean))].join(separator);
}

function readParagraphs(text: string): string {
  const lines = text.split(/\r\n?|\n/).map(collapseSpace);
  return lines
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

/** By its code, or by the name that people see. */
function findAggregation({ aggregations }: Site, written: string): string {
  const codes = aggregations.all().map(({ code }) => code);
  const wanted = looseName(written);
  const found =
    codes.find((code) => code === wanted) ??
    codes.find((code) => looseName(aggregations.nameOf(code)) === wanted);
  if (found) return found;
  const key = codes.length > 0 ? 'problems.description.collection' : 'problems.description.noCollections';
  throw new FieldProblem({ aggregation: phrase(key, { written, codes: codes.join(', ') }) });
}

function readField(site: Site, field: DescriptionField, given: string | string[] | null): string {
  const texts = [given ?? ''].flat().map((value) => value.toWellFormed().normalize('NFC'));
  const text = texts.join('\n');
  if (text.length > LONGEST_FIELD)
    throw new FieldProblem({ [field]: phrase('problems.description.tooLong', { field }) });
  if (field === 'keywords')
    return joinDistinct(splitKeywords(Array.isArray(given) ? `${text}\n` : text), '\n');
  if (field === 'author') return joinDistinct(text.split(/[;；|\n]/), '; ');
  if (field === 'description') return readParagraphs(text);
  const line = collapseSpace(text);
  const problem = field === 'date' && line ? explainTypedDate(line, site.options.dateOrder) : undefined;
  if (problem) throw new FieldProblem({ date: problem });
  return field === 'aggregation' && line ? findAggregation(site, line) : line;
}

/** A model that is sent back whole has `date` and `dateText`. Its `date` counts only if the sender changed it. */
function chooseDate(site: Site, { date, dateText }: SentDescription): SentDescription['date'] {
  if (typeof dateText !== 'string') return date;
  const isUnchanged = (date ?? null) === null || date === readDate(dateText, site.options.dateOrder).date;
  return isUnchanged ? dateText : date;
}

export function readChanges(site: Site, body: SentDescription): DescriptionChanges {
  const changes: DescriptionChanges = {};
  const errors: FieldWordings = {};
  for (const field of DESCRIPTION_FIELDS) {
    const given = field === 'date' ? chooseDate(site, body) : body[field];
    if (given === undefined) continue;
    try {
      changes[field] = readField(site, field, given) || null;
    } catch (error) {
      if (!(error instanceof FieldProblem)) throw error;
      Object.assign(errors, error.fields);
    }
  }
  if (Object.keys(errors).length > 0) throw new FieldProblem(errors);
  return changes;
}

export function pickChanges(changes: DescriptionChanges, fields: readonly string[]): DescriptionChanges {
  return Object.fromEntries(Object.entries(changes).filter(([field]) => fields.includes(field)));
}

/** A date that is sent again as it is stored keeps its meaning. A new one means what it means today. */
export function withChanges<Stored extends StoredDescription>(
  site: Site,
  stored: Stored,
  changes: DescriptionChanges,
): Stored {
  const changed = { ...stored, ...changes };
  if (changed.date === stored.date) return changed;
  return { ...changed, settledDate: settleDate(changed.date, site.options.dateOrder) };
}
