import { hash } from 'node:crypto';
import { Problem } from '../formats/problem.ts';
import { phrase } from './phrase.ts';

/** A description or the settings. Every state of one has the same names, in the same order. */
export type FieldValues = Record<string, unknown>;

/** What a change to some fields is based on. */
export interface FieldBasis {
  /** Without one, the change is made whatever has been saved since. */
  version?: string;
  /** Whether a stale version will do, as long as others changed other fields. */
  mayMerge?: boolean;
  /** Fields in which the writer has chosen to keep what someone else saved. */
  keptFields?: string[];
}

/** A field to which two writers gave different values. */
export interface FieldClash {
  field: string;
  yours: unknown;
  saved: unknown;
}

/** What a writer needs in order to try again. */
export interface Staleness {
  clashes: FieldClash[];
  /** With this version, the same change replaces the saved values that clash, and still no others. */
  nextVersion: string;
}

/** Its fields are named as a form names them: `title`, or `files.12.title` where it describes many files. */
export class StaleFields extends Problem {
  readonly clashes: FieldClash[];
  /** By the name of the field that holds each, such as `version`. */
  readonly nextVersions: Record<string, string>;

  constructor(byPrefix: ReadonlyMap<string, Staleness>) {
    const entries = [...byPrefix];
    const clashes = entries.flatMap(([prefix, stale]) =>
      stale.clashes.map((clash) => ({ ...clash, field: prefix + clash.field })),
    );
    super(412, phrase('problems.fields.stale'), { members: { conflicts: clashes } });
    this.clashes = clashes;
    this.nextVersions = Object.fromEntries(
      entries.map(([prefix, { nextVersion }]) => [`${prefix}version`, nextVersion]),
    );
  }
}

const DIGEST_LENGTH = 10;

function digest(value: unknown): string {
  // A browser sends every line end back as CR LF.
  const text = JSON.stringify(value ?? null).replaceAll('\\r\\n', '\\n');
  return hash('sha1', text).slice(0, DIGEST_LENGTH);
}

/** A digest of each field in turn, so that a version itself tells which fields have changed since. */
export function toFieldsVersion(values: FieldValues): string {
  return Object.values(values).map(digest).join('');
}

/** Empty for a version that is not one of ours, from which every field then seems to have changed. */
function splitVersion(version: string, names: string[]): Map<string, string> {
  if (version.length !== names.length * DIGEST_LENGTH) return new Map();
  const digestAt = (place: number): string => version.slice(place * DIGEST_LENGTH).slice(0, DIGEST_LENGTH);
  return new Map(names.map((name, place) => [name, digestAt(place)]));
}

/** The names of the fields in which `other` differs from `saved`. */
export function listDifferentFields(saved: FieldValues, other: FieldValues): string[] {
  return Object.keys(saved).filter((name) => digest(other[name]) !== digest(saved[name]));
}

/** The names of the fields to save, given the values that are saved and those that a writer wants. */
export function mergeFields(
  saved: FieldValues,
  wanted: FieldValues,
  { version = toFieldsVersion(saved), mayMerge = false, keptFields = [] }: FieldBasis,
): string[] | Staleness {
  const names = Object.keys(saved);
  const base = splitVersion(version, names);
  const hasChanged = (values: FieldValues, name: string): boolean => digest(values[name]) !== base.get(name);
  const changed = listDifferentFields(saved, wanted).filter(
    (name) => hasChanged(wanted, name) && !keptFields.includes(name),
  );
  const clashing = changed.filter((name) => hasChanged(saved, name));
  if (mayMerge ? clashing.length === 0 : version === toFieldsVersion(saved)) return changed;

  for (const name of clashing) base.delete(name);
  return {
    clashes: clashing.map((field) => ({ field, yours: wanted[field] ?? null, saved: saved[field] ?? null })),
    nextVersion: names.map((name) => base.get(name) ?? digest(saved[name])).join(''),
  };
}
