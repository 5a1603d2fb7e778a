import { Problem } from '../../../formats/problem.ts';
import type { JobThreads } from '../../jobs/threads.ts';
import { phrase } from '../../phrase.ts';
import { layOut, type ColumnChoices, type SheetLayout } from './layout.ts';
import type { SheetRefusal } from './readings.ts';

const REFUSALS: Record<SheetRefusal, string> = {
  oldExcel: 'problems.sheet.oldExcel',
  brokenWorkbook: 'problems.sheet.brokenWorkbook',
  notSpreadsheet: 'problems.sheet.notSpreadsheet',
};

/** Finds the table in a CSV or Excel file. A large one takes seconds, so it is parsed in a thread. */
export async function readSheet(
  threads: JobThreads,
  bytes: Buffer,
  choices: ColumnChoices,
): Promise<SheetLayout> {
  const readings = await threads.run('sheet', bytes);
  if (typeof readings === 'string') throw new Problem(415, phrase(REFUSALS[readings]));
  return layOut(readings, choices);
}
