import { PassThrough, pipeline, Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { setImmediate } from 'node:timers/promises';
import type { FastifyReply } from 'fastify';
import { isAsyncIterable } from '../formats/table-rows.ts';
import { clientLeft } from './hang-up.ts';
import { readResponseSchema } from './serializers.ts';

/** Node's streams, the web's, and those of the libraries that database drivers use. */
interface AnyStream {
  pipe?: unknown;
  getReader?: unknown;
  readableObjectMode?: boolean;
  objectMode?: boolean;
  _readableState?: { objectMode?: boolean };
  destroy?: () => void;
}

const ROWS_IN_A_TURN = 1000;

/** A library's page of results may be able to fetch the next ones, but has data of its own, which Fastify would send. */
function hasOwnData(value: object, reply: FastifyReply): boolean {
  if (Array.isArray(value) || 'toJSON' in value) return true;
  const keys = Object.entries(value).flatMap(([key, member]) => (typeof member === 'function' ? [] : key));
  if (Object.getPrototypeOf(value) === Object.prototype) return keys.length > 0;
  const schema = readResponseSchema(reply.request, reply.statusCode, 'application/json');
  return keys.some((key) => schema.declares(key));
}

/** Whether what a handler gave may be a list that comes a row at a time. A stream's first chunk has the last word. */
export function mayBeRows(value: unknown, reply: FastifyReply): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const stream = value as AnyStream;
  if (typeof stream.pipe === 'function') {
    const objectMode = stream.readableObjectMode ?? stream._readableState?.objectMode ?? stream.objectMode;
    return objectMode ?? isAsyncIterable(value);
  }
  return isAsyncIterable(value) && (stream.getReader !== undefined || !hasOwnData(value, reply));
}

/** A web stream can be cancelled during a read only through Node's, and an old stream cannot be iterated at all. */
function toIterable(source: AnyStream): AsyncIterable<unknown> & AnyStream {
  if (source.getReader)
    return Readable.fromWeb(source as ReadableStream, { objectMode: true, highWaterMark: 1 });
  if (isAsyncIterable(source)) return source;
  // An error also ends the last stream, and so reaches its reader.
  return pipeline(source as NodeJS.ReadableStream, new PassThrough({ objectMode: true }), () => {});
}

/** The rows that a handler streams. They are read once, and their source is closed when the reply is. */
export class RowSource implements AsyncIterable<unknown> {
  readonly #given: AnyStream;
  readonly #source: AnyStream;
  readonly #iterator: AsyncIterator<unknown>;
  readonly #reply: FastifyReply;
  #first: IteratorResult<unknown, unknown> = { done: true, value: undefined };
  #isClosed = false;

  constructor(given: object, reply: FastifyReply) {
    const source = toIterable(given);
    this.#given = given;
    this.#source = source;
    this.#iterator = source[Symbol.asyncIterator]();
    this.#reply = reply;
  }

  /** Reads the first row before any header is sent, so that a source that cannot start gives a proper error. */
  async open(): Promise<void> {
    const { raw } = this.#reply;
    // It is started even for a client that has left, since only then does a generator run its `finally`.
    const first = this.#read();
    if (raw.destroyed) this.#close();
    else raw.once('close', () => this.#close());
    this.#first = await first;
  }

  /** The first row, or none. */
  get firstRows(): unknown[] {
    return this.#first.done ? [] : [this.#first.value];
  }

  /** `Readable.from` makes an object stream of text too, and Fastify has always sent that as it is. */
  get isText(): boolean {
    const { done, value } = this.#first;
    const { pipe, getReader, readableObjectMode } = this.#given;
    if (!pipe && !getReader) return false;
    // An empty stream that has no mode does not say what it would have held.
    if (done) return !readableObjectMode && this.#reply.request.routeOptions.schema?.response === undefined;
    return typeof value === 'string' || value instanceof Uint8Array;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<unknown> {
    for (let next = this.#first, count = 1; !next.done; next = await this.#read(), count++) {
      yield next.value;
      // A source that never waits would keep other requests waiting, and the news that this client has left.
      if (count % ROWS_IN_A_TURN === 0) await setImmediate();
    }
  }

  /** A list that was cut short must not pass for a whole one, which the cache would keep. */
  async #read(): Promise<IteratorResult<unknown, unknown>> {
    try {
      const next = await this.#iterator.next();
      if (!this.#isClosed) return next;
    } catch (error) {
      if (!this.#isClosed) throw error;
    }
    throw clientLeft();
  }

  #close(): void {
    this.#isClosed = true;
    // An iterator that is waiting for a row returns only once it has one, whereas a stream stops at once.
    for (const stream of new Set([this.#source, this.#given])) if (stream.pipe) stream.destroy?.();
    Promise.resolve(this.#iterator.return?.()).catch((error: unknown) =>
      this.#reply.log.error({ err: error }, 'A source of rows could not be closed'),
    );
  }
}

/** What a shape function is given for a streamed list. With `map`, one function serves arrays and streams alike. */
export interface StreamedRows<Row> extends AsyncIterable<Row> {
  map: <Result>(change: (row: Row, index: number) => Result) => StreamedRows<Result>;
}

export function mapRows<Row, Result>(
  rows: AsyncIterable<Row>,
  change: (row: Row, index: number) => Result,
): StreamedRows<Result> {
  const changed: StreamedRows<Result> = {
    map: (next) => mapRows(changed, next),
    async *[Symbol.asyncIterator]() {
      let index = 0;
      for await (const row of rows) yield change(row, index++);
    },
  };
  return changed;
}
