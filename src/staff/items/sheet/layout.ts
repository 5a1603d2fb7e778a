import { Problem } from '../../../formats/problem.ts';
import { toColumnLetters } from '../../../formats/table-rows.ts';
import { phrase } from '../../phrase.ts';
import { COLUMN_NAMES, nameColumns, type SheetColumn } from './columns.ts';
import type { SheetReading, SheetRow } from './grid.ts';

export interface LaidOutColumn {
  place: number;
  /** As a spreadsheet names it, such as `B`. */
  letter: string;
  heading: string;
  /** Null when the column is not used. */
  field: SheetColumn | null;
}

/** Which part of a file is the table, and what its columns mean. */
export interface SheetLayout {
  headings: SheetRow;
  columns: LaidOutColumn[];
  /** Those under the headings. */
  rows: SheetRow[];
  /** The names of a workbook's other sheets that hold anything. */
  ignoredSheets: string[];
}

/** What staff say that columns mean, by letter. An empty text leaves a column out. */
export type ColumnChoices = Record<string, string | undefined>;

const MOST_ROWS_ABOVE_HEADINGS = 30;
const MOST_ROWS = 20_000;
const MOST_COLUMNS = 500;

const readTexts = ({ cells }: SheetRow): Map<number, string> =>
  new Map([...cells].map(([place, { text }]) => [place, text]));

/** How much a row looks like the headings. One known heading may be chance, and naming the files counts most. */
function scoreHeadings(row: SheetRow): number {
  const fields = new Set(nameColumns(readTexts(row)).values());
  if (fields.size < 2) return 0;
  return fields.size + (fields.has('file') ? Object.keys(COLUMN_NAMES).length : 0);
}

interface HeadingsCandidate {
  reading: SheetReading;
  headings: SheetRow;
  score: number;
}

function compareCandidates(a: HeadingsCandidate, b: HeadingsCandidate): number {
  const isShown = ({ reading, score }: HeadingsCandidate): number => Number(!reading.isHidden && score > 0);
  return (
    isShown(b) - isShown(a) ||
    b.score - a.score ||
    b.headings.cells.size - a.headings.cells.size ||
    a.headings.number - b.headings.number
  );
}

/** The row that names the most fields, on any sheet or with any separator. Failing that, the one with most cells. */
function findHeadings(readings: SheetReading[]): HeadingsCandidate {
  const candidates = readings.flatMap((reading) =>
    reading.rows
      .slice(0, MOST_ROWS_ABOVE_HEADINGS)
      .filter(({ cells }) => cells.size > 1)
      .map((headings) => ({ reading, headings, score: scoreHeadings(headings) })),
  );
  const [best] = candidates.toSorted(compareCandidates);
  if (!best) throw new Problem(422, phrase('problems.sheet.noHeadings'));
  return best;
}

function readChoice(letter: string, choice: string): SheetColumn | null {
  if (choice === '') return null;
  if (Object.hasOwn(COLUMN_NAMES, choice)) return choice as SheetColumn;
  throw new Problem(400, `Column ${letter} must be empty or one of ${Object.keys(COLUMN_NAMES).join(', ')}.`);
}

function layOutColumns(headings: SheetRow, choices: ColumnChoices): LaidOutColumn[] {
  const texts = readTexts(headings);
  const named = nameColumns(texts);
  const columns = [...texts].map(([place, heading]) => {
    const letter = toColumnLetters(place);
    const choice = choices[letter];
    const field = choice === undefined ? (named.get(place) ?? null) : readChoice(letter, choice);
    return { place, letter, heading, field };
  });
  const unknown = Object.keys(choices).find((chosen) => !columns.some(({ letter }) => letter === chosen));
  if (unknown !== undefined) throw new Problem(400, `The sheet has no column "${unknown}" with a heading.`);
  return columns.toSorted((a, b) => a.place - b.place);
}

/** A long sheet may have its headings again at the top of each printed page. */
function repeatsHeadings(row: SheetRow, headings: SheetRow): boolean {
  return [...headings.cells].every(([place, { text }]) => row.cells.get(place)?.text === text);
}

export function layOut(readings: SheetReading[], choices: ColumnChoices): SheetLayout {
  const { reading, headings } = findHeadings(readings);
  if (reading.unclosedRow)
    throw new Problem(422, phrase('problems.sheet.unclosed', { row: reading.unclosedRow }));
  const rows = reading.rows.filter((row) => row.number > headings.number && !repeatsHeadings(row, headings));
  if (rows.length > MOST_ROWS || headings.cells.size > MOST_COLUMNS)
    throw new Problem(413, phrase('problems.sheet.tooLong'));
  const others = readings.filter((other) => other !== reading && other.rows.length > 0);
  const ignoredSheets = others.flatMap(({ sheet }) => sheet ?? []);
  return { headings, columns: layOutColumns(headings, choices), rows, ignoredSheets };
}
