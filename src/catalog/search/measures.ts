import type { PageMeasures } from '../../store/pages/writer.ts';
import { withRoom } from './with-room.ts';

const FIELDS = 3;
const UNKNOWN: PageMeasures = [500, 0, 0];

/** The `PageMeasures` of every row, held in memory so that they can be used before any page is read. */
export class MeasureTable {
  #values: Uint32Array = new Uint32Array(0);
  #hasNoindex = false;

  add(n: number, measures: PageMeasures = UNKNOWN): void {
    this.#values = withRoom(this.#values, FIELDS * (n + 1));
    this.#values.set(measures, FIELDS * n);
    this.#hasNoindex ||= measures[2] === 1;
  }

  countWords(n: number): number {
    return this.#values[FIELDS * n] ?? 0;
  }

  findUsualWords(rows: Uint32Array): number {
    let sum = 0;
    for (let at = 0; at < rows.length; at++) sum += this.countWords(rows[at] ?? 0);
    return sum / rows.length || 1;
  }

  /** The `noindex` rows whose longest section is also that of one of the others. */
  findCopies(rows: Uint32Array): Set<number> {
    const hashOf = (n: number): number => this.#values[FIELDS * n + 1] ?? 0;
    const isNoindex = (n: number): boolean => this.#values[FIELDS * n + 2] === 1;
    const suspects = this.#hasNoindex ? rows.filter((n) => isNoindex(n) && hashOf(n) !== 0) : [];
    if (suspects.length === 0) return new Set();
    const unmatched = new Set(suspects.map(hashOf));
    for (const n of rows) if (!isNoindex(n)) unmatched.delete(hashOf(n));
    return new Set(suspects.filter((n) => !unmatched.has(hashOf(n))));
  }
}
