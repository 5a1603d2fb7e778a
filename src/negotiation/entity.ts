import type { RouteShorthandOptions } from 'fastify';
import { Problem } from '../formats/problem.ts';
import type { Shapes } from '../formats/shapes.ts';
import { defaultAction, type Convention, type Route } from './address.ts';
import type { Handler } from './context.ts';
import type { Endpoint } from './endpoint.ts';
import { EXCHANGE } from './exchange.ts';
import { PRIVATE_HEADERS } from './headers.ts';
import { Offer } from './offer.ts';
import {
  checkNames,
  FASTIFY_OPTIONS,
  HOOK_NAMES,
  NEGOTIATE_OPTIONS,
  type BodyKind,
  type NegotiateOptions,
} from './route-options.ts';

export interface ActionRouteOptions extends Omit<RouteShorthandOptions, 'negotiate'> {
  bodies?: BodyKind[];
}

/** A handler with Fastify's route options. */
export interface Action extends ActionRouteOptions {
  handler: Handler;
  negotiate?: true | NegotiateOptions;
  describe?: ActionDescription;
}

/**
 * Handlers by action. `list`, `read`, `create`, `update`, `patch` and `delete` have addresses and methods of their own.
 * Any other action answers GET unless it says otherwise (`'POST login'`), and may insist on an id (`':id/edit'`).
 */
export type Actions = Record<string, Handler | Action>;

export type JsonSchema = Record<string, unknown>;

/** What an API description says of one action. */
export interface ActionDescription {
  summary: string;
  /** The address, for an entity that is reached through an alias. The id and action follow it, unless it has `{id}`. */
  path?: string;
  /** The model's schema. One with a `title` is shared under that name. */
  model?: object;
  shapes?: (keyof Shapes)[];
  query?: Record<string, object>;
  /** Schemas of the request headers that it reads, by name. None is required. */
  headers?: Record<string, object>;
  /** Schemas by media type. */
  body?: Record<string, object>;
  /** Media types that the handler sends by itself, instead of a model. */
  sends?: string[];
  /** What each status means, where that is more than a plain 200. */
  statuses?: Record<number, string>;
}

/** Fastify's route options among these apply to every action. */
export interface EntityOptions extends ActionRouteOptions {
  /**
   * Runs before every action, on the parsed route. It ends the request by throwing, or by returning
   * `false` (403), an `offer` or a `redirect`. A guarded entity's replies are private and never cached.
   */
  guard?: Handler;
  /** Says that replies are the same for everyone, so a request with `Authorization` or `Cookie` may use the cache. */
  shared?: boolean;
  /** The extensions to offer, in order of preference, where that is not all that can be rendered. */
  formats?: string[];
  /** Fastify route patterns that replace the actions' own. They lead to the actions by the convention. */
  addresses?: string[];
  /** By the same keys as the actions. */
  describe?: Record<string, ActionDescription>;
}

export interface Operation {
  method: string;
  action: string;
  /** Undefined when it answers both with an id and without. */
  hasId: boolean | undefined;
  /** False for the default actions, which the address leaves out. */
  isNamed: boolean;
  handler: Handler;
  description: ActionDescription | undefined;
  endpoint: Endpoint;
  /** The entity's route options, then its own. */
  options: ActionRouteOptions;
  /** Whether its route has a hook or a schema that the entity's other routes may lack. */
  hasOwnOptions: boolean;
}

export interface Entity extends EntityOptions {
  name: string;
  /** The patterns that take whatever the actions' routes do not. */
  addresses: string[];
  /** False when it has been given addresses of its own. */
  hasActionRoutes: boolean;
  routeOptions: ActionRouteOptions;
  hasRouteOptions: boolean;
  operations: Operation[];
}

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
const ENTITY_OPTIONS = ['guard', 'shared', 'formats', 'addresses', 'describe'];
const ROUTE_OPTIONS = [...FASTIFY_OPTIONS, 'bodies'];
const NAME = /^(?:[\w-]+\/)?[\w-]+$/;
const ACTION_KEY = /^(?:(GET|POST|PUT|PATCH|DELETE) )?(:id\/)?([\w-]+)$/;

function readActionKey(
  key: string,
  convention: Convention,
): Pick<Operation, 'method' | 'action' | 'hasId' | 'isNamed'> {
  const [, method, idMark, action] = ACTION_KEY.exec(key) ?? [];
  if (!action) throw new TypeError(`"${key}" is not an action. Write it like "edit" or "POST :id/restore".`);
  for (const hasId of [false, true]) {
    const own = METHODS.find((candidate) => defaultAction(candidate, hasId, convention) === action);
    if (own && !idMark) return { method: method ?? own, action, hasId, isNamed: false };
  }
  return { method: method ?? 'GET', action, hasId: idMark ? true : undefined, isNamed: true };
}

/** The later options win, but hooks add up, and so do the parts of `schema` and `config`. */
export function mergeRouteOptions(first: ActionRouteOptions, second: ActionRouteOptions): ActionRouteOptions {
  const merged = { ...first, ...second };
  for (const name of HOOK_NAMES) {
    const hooks = [first[name] ?? [], second[name] ?? []].flat();
    Object.assign(merged, { [name]: hooks.length > 0 ? hooks : undefined });
  }
  for (const name of ['schema', 'config'] as const) {
    if (first[name] && second[name]) Object.assign(merged, { [name]: { ...first[name], ...second[name] } });
  }
  return merged;
}

function guardAction(handler: Handler, guard: Handler | undefined): Handler {
  return async (context) => {
    const { request, reply } = context;
    if (guard) {
      reply.headers(PRIVATE_HEADERS);
      const verdict = await guard(context);
      if (reply.sent || request[EXCHANGE]?.isAnswered) return undefined;
      if (verdict === false) throw new Problem(403, 'You may not do this.');
      if (verdict instanceof Offer) return verdict;
    }
    const result = await handler(context);
    // An action's text is a model to be negotiated, whereas a Fastify route would send it as it is.
    return result === undefined || result === null || result instanceof Offer
      ? result
      : new Offer(result, {});
  };
}

function defineOperation(
  key: string,
  given: Handler | Action,
  entity: Entity,
  convention: Convention,
): Operation {
  const action: Action = typeof given === 'function' ? { handler: given } : given;
  const { handler, negotiate, describe, ...own } = action;
  const where = `"${key}" in "${entity.name}"`;
  if (typeof handler !== 'function') throw new TypeError(`The action ${where} has no handler.`);
  checkNames(Object.keys(own), ROUTE_OPTIONS, `an option of ${where}`);
  const negotiation = typeof negotiate === 'object' ? negotiate : {};
  checkNames(Object.keys(negotiation), NEGOTIATE_OPTIONS, `an option of "negotiate" of ${where}`);

  const address = readActionKey(key, convention);
  const description = describe ?? entity.describe?.[key];
  const options = mergeRouteOptions(entity.routeOptions, own);
  if (negotiation.bodies) options.bodies = negotiation.bodies;
  const endpoint: Endpoint = {
    viewNames: [negotiation.view ?? `${entity.name}/${address.action}`],
    root: entity.name.replace(/^.*\//, ''),
    formats: negotiation.formats ?? entity.formats,
    options: negotiation,
    offers: negotiation.offers ?? description?.shapes,
    isPrivate: entity.guard !== undefined,
    isShared: (negotiation.shared ?? entity.shared) === true,
    isCompressed: (options as { compress?: unknown }).compress !== false,
    isSerialized: options.schema?.response !== undefined,
    action: guardAction(handler, entity.guard),
  };
  const hasOwnOptions = Object.keys(own).length > 0 || options.schema !== undefined;
  if (hasOwnOptions && !entity.hasActionRoutes) {
    throw new TypeError(
      `The action ${where} has a schema or route options, so "addresses" cannot replace its route.`,
    );
  }
  return { ...address, handler, description, endpoint, options, hasOwnOptions };
}

export function defineEntity(
  name: string,
  actions: Actions,
  options: EntityOptions,
  convention: Convention,
): Entity {
  if (!NAME.test(name))
    throw new TypeError(`"${name}" is not an entity. Write it like "events" or "admin/events".`);
  const known = [...ENTITY_OPTIONS, ...ROUTE_OPTIONS];
  checkNames(Object.keys(options), known, `an option of the resource "${name}"`);
  const routeOptions = Object.fromEntries(
    Object.entries(options).filter(([key]) => ROUTE_OPTIONS.includes(key)),
  );
  const hasRouteOptions = Object.keys(routeOptions).some((key) => key !== 'bodyLimit');
  const entity: Entity = {
    ...options,
    name,
    addresses: options.addresses ?? [name, `${name}/`, `${name}/*`],
    hasActionRoutes: options.addresses === undefined,
    routeOptions,
    hasRouteOptions,
    operations: [],
  };
  entity.operations = Object.entries(actions).map(([key, action]) =>
    defineOperation(key, action, entity, convention),
  );
  return entity;
}

export function findOperation(entity: Entity, route: Route, method: string): Operation | undefined {
  const hasId = route.id !== undefined;
  return entity.operations.find(
    (operation) =>
      operation.method === method &&
      operation.action === route.action &&
      (operation.hasId ?? hasId) === hasId,
  );
}
