import { FieldProblem } from '../../formats/field-problem.ts';
import { parseIsoDate } from '../../formats/iso-date.ts';
import { orElse } from '../../formats/or-else.ts';
import { phrase } from '../phrase.ts';

/** When a text is to be public. A number is a time. */
export type Timing = 'now' | 'never' | number;

export interface Publishing {
  /**
   * `kept` is the timing of the version being changed, which stays unless the request says otherwise. `scheduled` is
   * the draft's time.
   */
  chooseTiming: (kept: Timing, scheduled: number | null) => Timing;
  timeZone: string | null;
}

/** What a write says of when it is to be public. */
interface SentTiming {
  status?: 'published' | 'draft' | 'scheduled';
  publishAt?: string | null;
  timeZone?: string;
}

const MINUTE = 60_000;

/** A zone's clocks at an instant, as `2027-03-08T09:00:00`. */
function readClock(time: number, timeZone: string): string {
  return new Date(time).toLocaleString('sv', { timeZone }).replace(' ', 'T');
}

/** How far a zone's clocks are ahead of UTC at an instant, in whole minutes. */
function findOffset(time: number, timeZone: string): number {
  return Math.round((Date.parse(`${readClock(time, timeZone)}Z`) - time) / MINUTE);
}

/** In ISO 8601, to the second, with the zone's own day and hour. */
export function writeTime(time: number, timeZone: string | null): string {
  const offset = findOffset(time, timeZone ?? 'UTC');
  const hours = new Date(Math.abs(offset) * MINUTE).toISOString().slice(11, 16);
  const zone = offset === 0 ? 'Z' : `${offset < 0 ? '-' : '+'}${hours}`;
  return readClock(time, timeZone ?? 'UTC') + zone;
}

function isTimeZone(name: string): boolean {
  return orElse(() => Boolean(readClock(0, name)), false);
}

/** A time that names no zone is in the form's `timeZone`, or else in UTC. */
function readTime(written: string, timeZone: string): number {
  const text = written.trim().replace(' ', 'T');
  const time = parseIsoDate(text)?.start.getTime();
  if (time === undefined) throw new FieldProblem({ publishAt: phrase('problems.edit.time') });
  if (/T.*[Z+-]/i.test(text) || !timeZone) return time;
  if (!isTimeZone(timeZone))
    throw new FieldProblem({ publishAt: phrase('problems.edit.zone', { timeZone }) });
  const guess = time - findOffset(time, timeZone) * MINUTE;
  return time - findOffset(guess, timeZone) * MINUTE;
}

/** The form's field has no seconds. Its "Keep as draft" leaves a schedule running, but must not start one. */
function checkTyped(time: number, isDraft: boolean, known: (Timing | null)[]): number {
  const same = known
    .filter((timing) => typeof timing === 'number')
    .find((other) => other - (other % MINUTE) === time);
  if (isDraft && same === undefined) throw new FieldProblem({ publishAt: phrase('problems.edit.draftTime') });
  if ((same ?? time) <= Date.now()) throw new FieldProblem({ publishAt: phrase('problems.edit.pastTime') });
  return same ?? time;
}

function readTiming(
  { status, publishAt, timeZone = '' }: SentTiming,
  isTyped: boolean,
): Publishing['chooseTiming'] {
  if (publishAt) {
    const time = readTime(publishAt, timeZone);
    if (isTyped) return (...known) => checkTyped(time, status === 'draft', known);
    if (time > Date.now()) return () => time;
    return () => (status === 'draft' ? 'never' : 'now');
  }
  if (status === 'published') return () => 'now';
  if (status === 'draft') return () => 'never';
  return (kept) => {
    if (kept === 'now') return status ? 'never' : 'now';
    return publishAt === undefined ? kept : 'never';
  };
}

export function readPublishing(sent: SentTiming, isTyped: boolean): Publishing {
  const { timeZone = '' } = sent;
  return { chooseTiming: readTiming(sent, isTyped), timeZone: isTimeZone(timeZone) ? timeZone : null };
}
