import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type { Resource } from './format.ts';
import type { Cell, Column, TableSection } from './shapes.ts';

const BATCH_SIZE = 250;
// Rows that wait outlive garbage collections, and with many of them a long list takes several megabytes more.
const MOST_READY = 64;

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return (
    typeof (value as Partial<AsyncIterable<unknown>> | null | undefined)?.[Symbol.asyncIterator] ===
    'function'
  );
}

/** A model that merely can be iterated, as a library's page of results can, has no `rows`. */
export function isStreamedList(resource: Resource): resource is Resource & Required<Pick<Resource, 'rows'>> {
  return resource.rows !== undefined && isAsyncIterable(resource.model);
}

/** As many rows at a time as are ready, so that a quick source is written in few pieces and a slow one without delay. */
export async function* readyBatches<Row extends object | string>(
  rows: Iterable<Row> | AsyncIterable<Row>,
): AsyncGenerator<Row[]> {
  const ready = Readable.from(rows, { highWaterMark: MOST_READY });
  for await (const first of ready as AsyncIterable<Row>) {
    const batch: Row[] = [first];
    for (let left = ready.readableLength; left > 0; left--) batch.push(ready.read() as Row);
    yield batch;
    // Awaiting rows that are already there never gives other requests a turn.
    await setImmediate();
  }
}

/** Gives a row exactly one cell for every column. */
export function fitRow(row: Cell[], columns: Column[]): Cell[] {
  return columns.map((_column, index) => row[index] ?? null);
}

/** A section's rows in batches of one size, for formats whose bytes depend on where a batch ends. */
export async function* rowBatches(section: TableSection, columns: Column[]): AsyncGenerator<Cell[][]> {
  let batch: Cell[][] = [];
  for await (const row of section.rows) {
    batch.push(fitRow(row, columns));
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
