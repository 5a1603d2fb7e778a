export interface IsoDate {
  precision: 'year' | 'month' | 'day' | 'time';
  /** The first instant of the period. A value with no zone is read as UTC, never as the server's time. */
  start: Date;
  hasZone: boolean;
}

const ISO_DATE = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?)?)?$/;
const SHORTEST_MONTH = 28;

/** Reads ISO 8601 at any precision. Anything else, such as 30 February, gives undefined. */
export function parseIsoDate(text: string): IsoDate | undefined {
  const [, year, month, day, time, zone] = ISO_DATE.exec(text) ?? [];
  if (year === undefined) return undefined;

  const date = `${year}-${month ?? '01'}-${day ?? '01'}`;
  const start = new Date(`${date}T${time ?? '00:00'}${zone ?? 'Z'}`);
  const isPastMonthEnd = Number(day) > SHORTEST_MONTH && new Date(date).getUTCDate() !== Number(day);
  if (Number.isNaN(start.getTime()) || isPastMonthEnd) return undefined;
  const precision = time ? 'time' : day ? 'day' : month ? 'month' : 'year';
  return { precision, start, hasZone: zone !== undefined };
}

/** An ISO 8601 date without its time of day. Undefined for words such as "circa 1923". */
export function readIsoDay(date: string | null | undefined): string | undefined {
  return date && parseIsoDate(date) ? date.slice(0, 10) : undefined;
}
