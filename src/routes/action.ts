import type { FastifySchemaCompiler, preValidationHookHandler } from 'fastify';
import type { Static, TProperties, TSchema } from 'typebox';
import { inputOf, readInput, type InputSchema } from '../models/inputs.ts';
import { described, TEXT } from '../models/schemas.ts';
import { queryOf } from '../negotiation/context.ts';
import type { Action, ActionContext, ActionDescription, Offer } from '../negotiation/index.ts';

/** Gives a browser something better than an error page, such as its form again. It may throw the error on. */
export type RefusalHandler = (context: ActionContext, error: unknown) => Offer | Promise<Offer>;

/** All that there is to say of one action. */
export interface ActionParts<Query extends InputSchema, Body extends InputSchema> extends Omit<
  ActionDescription,
  'model' | 'query' | 'body'
> {
  /**
   * It describes the reply, and is not given to Fastify as a response schema. That would write every field of a
   * page for every format, and would take the indentation out of the JSON.
   */
  model?: TSchema;
  query?: Query;
  /** JSON or a form. */
  body?: Body;
  /** More fields of the body, which the handler checks by itself. */
  otherFields?: TProperties;
  /** A multipart body, which the handler reads as it arrives. */
  multipart?: InputSchema;
  formats?: string[];
  /** Says that site addresses lead here. They do not come by the action's own route, where Fastify checks the query. */
  hasAliases?: boolean;
  handler: (context: ActionContext, input: { query: Static<Query>; body: Static<Body> }) => unknown;
  onRefusal?: RefusalHandler;
}

const NO_INPUT = inputOf({});
const CSRF_TOKEN = described(TEXT, 'With a session, unless it is sent as X-CSRF-Token');
const FORM_KEY = described(
  TEXT,
  'As the screen’s form has it. The same form sent again gets the first answer',
);

const validatorCompiler: FastifySchemaCompiler<InputSchema> =
  ({ schema }) =>
  (given) => {
    try {
      return { value: readInput(schema, given) };
    } catch (error) {
      return { error: error as Error };
    }
  };

/** A parameter that is given twice has its first value, and no body is an empty one. */
const prepareInput: preValidationHookHandler = (request, _reply, done) => {
  request.query = queryOf(request);
  if (request.body === undefined) request.body = {};
  done();
};

function describeBodies(
  body?: InputSchema,
  otherFields?: TProperties,
  multipart?: InputSchema,
): ActionDescription['body'] {
  if (!body) return multipart && { 'multipart/form-data': multipart };
  const properties = { ...otherFields, ...body.properties, csrfToken: CSRF_TOKEN };
  return {
    ...(multipart && { 'multipart/form-data': multipart }),
    'application/json': { ...body, properties },
    'application/x-www-form-urlencoded': { ...body, properties: { ...properties, formKey: FORM_KEY } },
  };
}

/** An action whose schemas check its input, give that its type, and describe it in openapi.yaml. */
export function action<
  Query extends InputSchema = typeof NO_INPUT,
  Body extends InputSchema = typeof NO_INPUT,
>(parts: ActionParts<Query, Body>): Action {
  const { query, body, otherFields, multipart, formats, hasAliases, handler, onRefusal, ...rest } = parts;

  function run(context: ActionContext): unknown {
    const { request } = context;
    // It is thrown only now, so that the guard has had its say, and a browser can get its form again.
    if (request.validationError) throw request.validationError;
    const values = query && hasAliases ? readInput(query, context.query) : request.query;
    return handler(context, { query: values as Static<Query>, body: request.body as Static<Body> });
  }

  async function runForm(context: ActionContext): Promise<unknown> {
    try {
      return await run(context);
    } catch (error) {
      if (!context.isBrowser()) throw error;
      return onRefusal?.(context, error);
    }
  }

  const describe = { ...rest, query: query?.properties, body: describeBodies(body, otherFields, multipart) };
  const schema = { ...(query && { querystring: query }), ...(body && { body }) };
  const validation = { schema, validatorCompiler, attachValidation: true, preValidation: prepareInput };
  return {
    handler: onRefusal ? runForm : run,
    describe,
    ...(formats && { negotiate: { formats } }),
    ...((query ?? body) && !hasAliases && validation),
  } as Action;
}
