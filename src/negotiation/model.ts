import type { FastifyReply } from 'fastify';
import type { Resource } from '../formats/format.ts';
import type { Exchange } from './exchange.ts';
import type { OfferOptions } from './offer.ts';
import { SHAPE_NAMES } from './route-options.ts';

type Serialize = (model: unknown) => string;
/** A response schema may be given for each media type. */
type Serializers = Serialize | Record<string, Serialize> | undefined;

function findSchemaSerializer(reply: FastifyReply, status: number): Serialize | undefined {
  const find = (name: string): Serializers => reply.getSerializationFunction(name) as Serializers;
  const found = find(String(status)) ?? find(`${Math.floor(status / 100)}xx`) ?? find('default');
  if (typeof found !== 'object') return found;
  return found['application/json'] ?? found['*/*'] ?? Object.values(found)[0];
}

/** What a handler has given. The response schema filters it before any view or shape sees it. */
export class Model {
  readonly options: OfferOptions;
  readonly status: number;
  readonly #value: unknown;
  readonly #exchange: Exchange;
  readonly #filter: Serialize | undefined;
  #resource: Resource | undefined;

  constructor(value: unknown, options: OfferOptions, exchange: Exchange) {
    const { reply } = exchange.inquiry.context;
    this.options = options;
    this.status = options.problem?.statusCode ?? options.status ?? reply.statusCode;
    this.#value = value;
    this.#exchange = exchange;
    if (exchange.match.endpoint.isSerialized) this.#filter = findSchemaSerializer(reply, this.status);
  }

  /** The JSON that Fastify would send without the plugin. */
  serialize(): string {
    return (
      this.#filter?.(this.#value) ?? (this.#exchange.inquiry.context.reply.serialize(this.#value) as string)
    );
  }

  /** Made on first use, as Fastify's own JSON needs none. */
  get resource(): Resource {
    if (this.#resource) return this.#resource;
    const { endpoint } = this.#exchange.match;
    const { context } = this.#exchange.inquiry;
    const model: unknown = this.#filter ? JSON.parse(this.serialize()) : this.#value;
    // Assigned, because adding fields after a spread is many times slower.
    const resource = Object.assign({}, this.options, { model, root: this.options.root ?? endpoint.root });
    for (const name of SHAPE_NAMES) {
      if (!endpoint.shapes[name] || resource[name]) continue;
      Object.assign(resource, { [name]: () => endpoint.shapes[name]?.(model, context) });
    }
    this.#resource = resource;
    return resource;
  }
}
