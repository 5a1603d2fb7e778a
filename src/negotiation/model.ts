import { deriveStreamedTable, deriveTable } from '../formats/derive-table.ts';
import { readExactJson, writeExactJson, type JsonValue } from '../formats/exact-json.ts';
import type { Resource } from '../formats/format.ts';
import { writeJson } from '../formats/json.ts';
import type { Table } from '../formats/shapes.ts';
import { isAsyncIterable } from '../formats/table-rows.ts';
import { NO_SCHEMA, type ValueSchema } from '../formats/value-schema.ts';
import { readXmlKeyword } from '../formats/xml-layout.ts';
import type { ActionContext } from './context.ts';
import type { Exchange } from './exchange.ts';
import type { OfferOptions } from './offer.ts';
import { filterOwnRow, readOwnOutput, wrapsLists } from './own-serializer.ts';
import { SHAPE_NAMES } from './route-options.ts';
import { mapRows, RowSource } from './row-source.ts';
import {
  findSerializer,
  readResponseSchema,
  toRowSerializer,
  type ReplySerializer,
  type Serialize,
} from './serializers.ts';

/** The parts of a resource that come from the handler's value. */
type ModelData = Pick<Resource, 'model' | 'envelope' | 'rows'>;

type AnyShape = (model: unknown, context: ActionContext) => unknown;

/** What a handler has given. The response schema, or the app's serializer, filters it before any view or shape sees it. */
export class Model {
  readonly options: OfferOptions;
  readonly status: number;
  readonly #exchange: Exchange;
  readonly #isFromStream: boolean;
  #value: unknown;
  #foundSerializer: ReplySerializer | undefined;
  #json: string | undefined;
  #resource: Resource | undefined;

  constructor(value: unknown, options: OfferOptions, exchange: Exchange) {
    this.options = options;
    this.status = options.problem?.statusCode ?? options.status ?? exchange.reply.statusCode;
    this.#value = value;
    this.#isFromStream = value instanceof RowSource;
    this.#exchange = exchange;
  }

  /** Some formats are offered for lists alone. */
  get kind(): 'stream' | 'array' | 'other' {
    if (this.#value instanceof RowSource) return 'stream';
    return this.#exchange.endpoint.isSerialized && Array.isArray(this.#value) ? 'array' : 'other';
  }

  /** The JSON that Fastify would send without the plugin. */
  serialize(): string {
    return (this.#json ??= (this.#serializer?.write ?? JSON.stringify)(this.#value));
  }

  /** Made on first use, as Fastify's own JSON needs none. */
  get resource(): Resource {
    const value = this.#value;
    return (this.#resource ??= this.#toResource(
      value instanceof RowSource ? this.#stream(value) : this.#filter(),
    ));
  }

  /** The resource's shapes without its data, which is enough for the built-in formats to say whether they apply. */
  get outline(): Resource {
    return this.#toResource({ model: {}, rows: this.kind === 'other' ? undefined : () => [] });
  }

  /** Throws now if the first row of a stream cannot be serialized, while the error can still have its status. */
  checkFirstRow(): void {
    if (this.#value instanceof RowSource) this.#value.firstRows.forEach((row) => this.#findRowWriter()(row));
  }

  /** Whether the app's serializer would put something around this stream, were it an array. */
  get isWrapped(): boolean {
    const serializer = this.#serializer;
    const source = this.#value;
    return (
      source instanceof RowSource &&
      serializer?.isOwn === true &&
      wrapsLists(serializer.write, source.firstRows)
    );
  }

  /** Reads a streamed list into an array, for a view or a serializer that needs all of it. */
  async collect(): Promise<void> {
    const { isWrapped } = this;
    const rows: unknown[] = [];
    for await (const row of (isWrapped ? this.#value : this.resource.model) as AsyncIterable<unknown>)
      rows.push(row);
    if (isWrapped) this.#value = rows;
    this.#resource = this.#toResource(
      isWrapped ? this.#filter() : { model: rows, rows: () => rows.map(writeExactJson) },
    );
  }

  get #serializer(): ReplySerializer | undefined {
    const { endpoint, reply } = this.#exchange;
    return endpoint.isSerialized ? (this.#foundSerializer ??= findSerializer(reply, this.status)) : undefined;
  }

  #filter(): ModelData {
    const { output, model } = this.#readBack();
    const rows = this.kind === 'array' ? () => [model].flat().map(writeExactJson) : undefined;
    return { model, rows, envelope: model === output ? undefined : output };
  }

  #readBack(): { output: unknown; model: unknown } {
    const serializer = this.#serializer;
    if (serializer?.isOwn)
      return readOwnOutput(this.serialize(), this.#value, this.#readSchema('application/json'));
    const model = serializer ? readExactJson(this.serialize()) : this.#value;
    return { output: model, model };
  }

  #stream(source: RowSource): ModelData {
    const write = this.#findRowWriter();
    async function* writeRows(): AsyncGenerator<string> {
      for await (const row of source) {
        const text = write(row);
        if (text) yield text;
      }
    }
    const model = this.#serializer
      ? mapRows({ [Symbol.asyncIterator]: writeRows }, readExactJson)
      : mapRows(source, (row) => row);
    return { model, rows: writeRows };
  }

  /** It gives no text for a row that is to be left out. */
  #findRowWriter(): Serialize {
    const serializer = this.#serializer;
    if (!serializer) return this.#exchange.endpoint.isSerialized ? writeExactJson : (row) => writeJson(row);
    if (!serializer.isOwn) return toRowSerializer(serializer.write);
    const schema = this.#readSchema('application/json');
    return (row) => filterOwnRow(serializer.write, row, schema).slice(0, 1).map(writeExactJson).join();
  }

  #readSchema(mediaType: string): ValueSchema {
    const { endpoint, request } = this.#exchange;
    const schema = endpoint.isSerialized ? readResponseSchema(request, this.status, mediaType) : NO_SCHEMA;
    return this.#isFromStream ? schema.asList() : schema;
  }

  #toResource(data: ModelData): Resource {
    const { endpoint } = this.#exchange;
    const whole = this.#readSchema('application/xml');
    const schema = this.#isFromStream ? whole : whole.narrow(data.envelope ?? data.model);
    const root = this.options.root ?? endpoint.options.root ?? readXmlKeyword(schema)?.name ?? endpoint.root;
    // Assigned, because adding fields after a spread is many times slower.
    const resource: Resource = Object.assign({}, this.options, data, { root, schema });
    for (const name of SHAPE_NAMES) {
      const shape = endpoint.options[name];
      if (typeof shape !== 'function' || resource[name]) continue;
      const make = (): unknown =>
        (shape as AnyShape).call(endpoint.options, data.model, this.#exchange.inquiry.context);
      Object.assign(resource, { [name]: make });
    }
    const { table = this.#isFromStream } = endpoint.options;
    if (table === true) resource.table ??= () => this.#deriveTable(resource);
    return resource;
  }

  #deriveTable({ model, root }: Resource): Table | Promise<Table> {
    const title = this.options.name ?? root;
    const schema = this.#readSchema('application/json');
    const isJson = this.#serializer !== undefined;
    const toJson = (value: unknown): JsonValue =>
      isJson ? (value as JsonValue) : readExactJson(writeExactJson(value));
    if (this.kind !== 'stream' || !isAsyncIterable(model)) return deriveTable(title, toJson(model), schema);
    const warn = (message: string): void => this.#exchange.request.log.warn(message);
    return deriveStreamedTable(title, mapRows(model, toJson), schema.item(0), warn);
  }
}
