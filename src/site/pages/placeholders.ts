// `<%LASTMODIFIED%>` is a directive, which is filled in later, so only `<%= … %>` is listed.
const UNFILLED =
  /\{\{|\{%|[$#]\{|<%=|<\?|^(?:%+\w+%+|\$\w+:?\s?\$?|\{\w+\}|@\w+@|null|undefined|nan|invalid date|\[object object\])$/i;
const PATTERN_OF_DATE = /^(?:yyyy.mm.dd|dd.mm.yyyy|mm.dd.yyyy)/i;
// The least and the greatest dates of programming languages and databases.
const EXTREME_DAY = /^-?000[01]\b|\b000[01]$|\b000[01] \d\d:|^0{8}$|\b9999\b/;
// Unix, SQL Server and spreadsheets count from these.
const EPOCH_MIDNIGHT = /^(?:1970-01-01|1900-01-01|1899-12-30)T00:00(?::00(?:\.0+)?)?(?:[Z+-].*)?$/;
// West of Greenwich, Unix time starts on the evening before.
const EPOCH_DAYS = ['1970-01-01', '1969-12-31'];
const MIDNIGHT = /(?<![\d:+-])(?:00:00|12:00(?::00)? ?am)/i;

/** Who is likely to have filled in a field. */
export type DateWriter = 'person' | 'program';

/** Whether a text is a template's variable that was never filled in, or what a program prints for no value. */
export function isUnfilled(text: string): boolean {
  return UNFILLED.test(text.trim());
}

/** Whether a date only stands for there being none. `date` is what it reads as, in ISO 8601. */
export function isPlaceholderDate(written: string, date: string | null, writer: DateWriter): boolean {
  if (isUnfilled(written) || PATTERN_OF_DATE.test(written) || EXTREME_DAY.test(written)) return true;
  if (date === null) return false;
  if (EPOCH_DAYS.includes(date)) return writer === 'program' || MIDNIGHT.test(written);
  return EPOCH_MIDNIGHT.test(date) || (date.includes('T') && Date.parse(date) === 0);
}
