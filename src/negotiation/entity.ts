import type { Shapes } from '../formats/shapes.ts';
import { defaultAction, type Convention, type Route } from './address.ts';
import type { ActionContext } from './context.ts';

/** Returns a model, an `offer`, a `redirect`, or nothing: 404 for a read and 204 for a write. */
export type Handler = (context: ActionContext) => unknown;

/**
 * Handlers by action. `list`, `read`, `create`, `update` and `delete` have addresses and methods of their own.
 * Any other action answers GET unless it says otherwise (`'POST login'`), and may insist on an id (`':id/edit'`).
 */
export type Actions = Record<string, Handler>;

export type JsonSchema = Record<string, unknown>;

/** What an API description says of one action. */
export interface ActionDescription {
  summary: string;
  /** The address, for an entity that is reached through an alias. */
  path?: string;
  /** The model's schema. One with a `title` is shared under that name. */
  model?: JsonSchema;
  shapes?: (keyof Shapes)[];
  query?: Record<string, JsonSchema>;
  /** Schemas by media type. */
  body?: Record<string, JsonSchema>;
  /** Media types that the handler sends by itself, instead of a model. */
  sends?: string[];
  /** What each status means, where that is more than a plain 200. */
  statuses?: Record<number, string>;
}

export interface EntityOptions {
  /**
   * Runs before every action, on the parsed route. It refuses by throwing, or answers in the handler's
   * stead by returning something. A guarded entity's replies are private and never cached.
   */
  guard?: Handler;
  /** Says that replies are the same for everyone, so a request with `Authorization` or `Cookie` may use the cache. */
  shared?: boolean;
  /** The extensions to offer, in order of preference, where that is not all that can be rendered. */
  formats?: string[];
  /** Fastify route patterns that replace `name`, `name.:extension` and `name/*`. */
  addresses?: string[];
  bodyLimit?: number;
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
}

export interface Entity extends EntityOptions {
  name: string;
  addresses: string[];
  operations: Operation[];
}

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
const NAME = /^(?:[\w-]+\/)?[\w-]+$/;
const ACTION_KEY = /^(?:(GET|POST|PUT|PATCH|DELETE) )?(:id\/)?([\w-]+)$/;

function readActionKey(key: string, convention: Convention): Omit<Operation, 'handler' | 'description'> {
  const [, method, idMark, action] = ACTION_KEY.exec(key) ?? [];
  if (!action) throw new TypeError(`"${key}" is not an action. Write it like "edit" or "POST :id/restore".`);
  for (const hasId of [false, true]) {
    const own = METHODS.find((candidate) => defaultAction(candidate, hasId, convention) === action);
    if (own && !idMark) return { method: method ?? own, action, hasId, isNamed: false };
  }
  return { method: method ?? 'GET', action, hasId: idMark ? true : undefined, isNamed: true };
}

/** Takes formats only, in any letter case, so that `events.css` is left to the app's other routes. */
function extensionParameter({ extensions = [] }: Convention): string {
  const anyCase = extensions.join('|').replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  return `:extension(^(?:${anyCase})$)`;
}

export function defineEntity(
  name: string,
  actions: Actions,
  options: EntityOptions,
  convention: Convention,
): Entity {
  if (!NAME.test(name))
    throw new TypeError(`"${name}" is not an entity. Write it like "events" or "admin/events".`);
  const operations = Object.entries(actions).map(([key, handler]) => ({
    ...readActionKey(key, convention),
    handler,
    description: options.describe?.[key],
  }));
  return {
    ...options,
    name,
    operations,
    addresses: options.addresses ?? [name, `${name}.${extensionParameter(convention)}`, `${name}/*`],
  };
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
