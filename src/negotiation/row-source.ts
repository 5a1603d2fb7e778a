import { setImmediate } from 'node:timers/promises';
import type { FastifyReply } from 'fastify';
import { isAsyncIterable } from '../formats/table-rows.ts';
import { clientLeft } from './hang-up.ts';

/** Node's streams, and those of older copies of their code, which database drivers still use. */
interface AnyStream {
  pipe?: unknown;
  getReader?: unknown;
  readableObjectMode?: boolean;
  _readableState?: { objectMode?: boolean };
  destroy?: () => void;
}

const ROWS_IN_A_TURN = 1000;

/** Whether what a handler gave may be a list that comes a row at a time. A stream's first chunk has the last word. */
export function mayBeRows(value: unknown): value is AsyncIterable<unknown> {
  if (typeof value !== 'object' || !isAsyncIterable(value)) return false;
  const stream = value as AnyStream;
  if (stream.pipe) return (stream.readableObjectMode ?? stream._readableState?.objectMode) === true;
  // A page of results that can also fetch the next ones says what its JSON is.
  return !Array.isArray(value) && !('toJSON' in value);
}

/** The rows that a handler streams. They are read once, and their source is closed when the reply is. */
export class RowSource implements AsyncIterable<unknown> {
  readonly #source: AnyStream;
  readonly #iterator: AsyncIterator<unknown>;
  readonly #reply: FastifyReply;
  #first: IteratorResult<unknown, unknown> = { done: true, value: undefined };
  #isClosed = false;

  constructor(source: AsyncIterable<unknown>, reply: FastifyReply) {
    this.#source = source as AnyStream;
    this.#iterator = source[Symbol.asyncIterator]();
    this.#reply = reply;
    if (reply.raw.destroyed) this.#close();
    else reply.raw.once('close', () => this.#close());
  }

  /** Reads the first row before any header is sent, so that a source that cannot start gives a proper error. */
  async open(): Promise<void> {
    this.#first = await this.#read();
  }

  get first(): IteratorResult<unknown, unknown> {
    return this.#first;
  }

  /** `Readable.from` makes an object stream of text too, and Fastify has always sent that as it is. */
  get isText(): boolean {
    const { done, value } = this.#first;
    if (!this.#source.pipe && !this.#source.getReader) return false;
    // An empty web stream does not say what it would have held.
    if (done) return !this.#source.pipe && this.#reply.request.routeOptions.schema?.response === undefined;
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
    if (this.#source.pipe) this.#source.destroy?.();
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
