export interface SheetCell {
  /** What a spreadsheet shows in it. */
  text: string;
  /** For a workbook's date: ISO 8601, as precise as the cell's format shows it. */
  date?: string;
  /** It holds an error such as `#N/A`, or a formula that was never worked out. */
  isFaulty?: boolean;
}

/** Empty cells and rows are left out, so one stray cell far away costs no more than any other. */
export interface SheetRow {
  /** From 1, as a spreadsheet numbers it. */
  number: number;
  /** By their place in the row, from 0. */
  cells: Map<number, SheetCell>;
  /** In a text file, how many cells the line has, empty ones included. */
  width?: number;
}

/** One way to read a file as rows. A workbook gives one for each sheet, and a text file one for each separator. */
export interface SheetReading {
  sheet?: string;
  isHidden?: boolean;
  rows: SheetRow[];
  /** The row in which a quotation mark opens that is never closed. Nothing from there on is read. */
  unclosedRow?: number;
}

const LETTERS = 26;
const CODE_OF_A = 65;

/** @example readReference('AB3') // { place: 27, row: 3 } */
export function readReference(reference: string | undefined): { place: number; row: number } | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})(\d+)$/.exec(reference?.toUpperCase() ?? '') ?? [];
  if (!letters) return undefined;
  const column = Buffer.from(letters).reduce((sum, code) => sum * LETTERS + code - CODE_OF_A + 1, 0);
  return { place: column - 1, row: Number(digits) };
}
