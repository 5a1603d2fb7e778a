import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type { Cell, Column, TableSection } from './shapes.ts';

const BATCH_SIZE = 250;

/** A section's rows, a batch at a time, each with exactly one cell for every column. */
export async function* rowBatches(section: TableSection, columns: Column[]): AsyncGenerator<Cell[][]> {
  let batch: Cell[][] = [];
  for await (const row of section.rows) {
    batch.push(columns.map((_column, index) => row[index] ?? null));
    if (batch.length < BATCH_SIZE) continue;
    yield batch;
    batch = [];
    // Awaiting rows that are already there never gives other requests a turn.
    await setImmediate();
  }
  if (batch.length > 0) yield batch;
}

/** A stream that asks for its next chunk only when the reader has room. */
export function byteStream(chunks: AsyncIterable<string | Uint8Array>): Readable {
  return Readable.from(chunks, { objectMode: false });
}

/** A cell's text on one line. */
export function cellLine(cell: Cell | undefined): string {
  return String(cell ?? '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

/** As a spreadsheet names its columns, from 0: after Z comes AA. */
export function toColumnLetters(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : toColumnLetters(Math.floor(index / 26) - 1) + letter;
}
