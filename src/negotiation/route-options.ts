import type { FastifyTypeProvider } from 'fastify';
import type {
  Calendar,
  Chart,
  Citations,
  Document,
  DublinCore,
  Feed,
  ListMembers,
  Table,
} from '../formats/shapes.ts';
import type { ActionContext } from './context.ts';

/** A kind of request body that is read as the object that JSON would give. */
export type BodyKind = 'xml' | 'form';

/** As a method, it takes a function of a narrower model, as the other shapes do. */
interface TableFunction<Model> {
  table(model: Model, context: ActionContext): Table | Promise<Table>;
}

/** Each turns the model, as the response schema leaves it, into a shape. It runs only when a format asks. */
export interface ModelShapes<Model = unknown> {
  feed?(model: Model, context: ActionContext): Feed | Promise<Feed>;
  /** `true` takes the columns from the response schema, or else from the rows. */
  table?: boolean | TableFunction<Model>['table'];
  document?(model: Model, context: ActionContext): Document | Promise<Document>;
  calendar?(model: Model, context: ActionContext): Calendar | Promise<Calendar>;
  graph?(model: Model, context: ActionContext): DublinCore[] | Promise<DublinCore[]>;
  chart?(model: Model, context: ActionContext): Chart | Promise<Chart>;
  citations?(model: Model, context: ActionContext): Citations | Promise<Citations>;
  members?(model: Model, context: ActionContext): ListMembers | Promise<ListMembers>;
  text?(model: Model, context: ActionContext): AsyncIterable<string> | Promise<AsyncIterable<string>>;
}

export interface NegotiateOptions<Model = unknown> extends ModelShapes<Model> {
  /** The view name, where it is not the one that the address translates to. */
  view?: string;
  /** The extensions to offer, in order of preference, where that is not all that can be rendered. */
  formats?: string[];
  /** The shapes that the handler returns in an `offer`, which `formats` may then count on. */
  offers?: (keyof ModelShapes)[];
  /** Takes the place of the plugin's option for this route. */
  preserveJson?: boolean;
  /** The root element of the XML. */
  root?: string;
  /** Says that replies are the same for everyone, so a request with `Authorization` or `Cookie` may use the cache. */
  shared?: boolean;
  bodies?: BodyKind[];
  /** False for a route whose last parameter may end like a format, as a file's name does. */
  extensions?: boolean;
}

type Provided<Provider extends FastifyTypeProvider, Schema> = (Provider & { schema: Schema })['serializer'];
type Success = 200 | 201 | 202 | '200' | '201' | '202' | '2xx';

/** The type of a successful reply: from the route's `Reply`, or else from its response schema. */
type RouteModel<Generic, Schema, Provider extends FastifyTypeProvider> = Generic extends {
  Reply: infer Reply;
}
  ? [keyof Reply & Success] extends [never]
    ? Reply
    : Reply[keyof Reply & Success]
  : Schema extends { response: infer Responses }
    ? Provided<Provider, Responses[keyof Responses & Success]>
    : unknown;

declare module 'fastify' {
  // An interface merges only with the same type parameters, used or not.
  interface RouteShorthandOptions<
    RawServer,
    RawRequest,
    RawReply,
    RouteGeneric,
    ContextConfig,
    SchemaCompiler,
    TypeProvider,
    Logger,
  > {
    /** Serves what the handler returns in every format that it can take. */
    negotiate?: boolean | NegotiateOptions<NoInfer<RouteModel<RouteGeneric, SchemaCompiler, TypeProvider>>>;
  }

  interface FastifyRequest {
    /** What a resource's action is told. It is there from the start of a negotiated route's handler. */
    negotiation: ActionContext;
  }
}

export const SHAPE_NAMES = [
  'feed',
  'table',
  'document',
  'calendar',
  'graph',
  'chart',
  'citations',
  'members',
  'text',
] as const;
export const NEGOTIATE_OPTIONS: string[] = [
  ...SHAPE_NAMES,
  'view',
  'formats',
  'offers',
  'preserveJson',
  'root',
  'shared',
  'bodies',
  'extensions',
];

export const HOOK_NAMES = [
  'onRequest',
  'preParsing',
  'preValidation',
  'preHandler',
  'preSerialization',
  'onSend',
  'onResponse',
  'onTimeout',
  'onError',
  'onRequestAbort',
] as const;

/** Fastify's own, and those that its official plugins add. Other plugins take theirs under `config`. */
export const FASTIFY_OPTIONS: string[] = [
  ...HOOK_NAMES,
  'schema',
  'config',
  'constraints',
  'errorHandler',
  'attachValidation',
  'validatorCompiler',
  'serializerCompiler',
  'schemaErrorFormatter',
  'bodyLimit',
  'handlerTimeout',
  'exposeHeadRoute',
  'prefixTrailingSlash',
  'logLevel',
  'logSerializers',
  'childLoggerFactory',
  'compress',
  'decompress',
  'helmet',
  'links',
  'sse',
];

/** A misspelt hook would otherwise leave a route open. */
export function checkNames(names: string[], known: readonly string[], what: string): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(`"${unknown}" is not ${what}. There are: ${known.join(', ')}.`);
}
