import { splitExtension } from '../formats/split-extension.ts';
import { defaultAction, joinPath, parseRoute, splitPath, type Convention, type Route } from './address.ts';
import type { Query } from './context.ts';
import type { DirectAnswer, Match } from './endpoint.ts';
import { findOperation, METHODS, type Entity, type Operation } from './entity.ts';

/** Another address for a route, such as the one a page's authors use. */
export interface Alias {
  route: Route;
  /** The language that the address stands for. */
  language?: string;
  /** The address of one format, relative to the base URL, where it is not the route's own. */
  locate?: (extension: string) => string;
}

export interface AliasRequest {
  segments: string[];
  /** Whether the path ends in a slash. */
  isFolder: boolean;
  query: Query;
  /** The query as it was sent, with its question mark, or empty. */
  search: string;
  /** Undefined where the plugin only asks whether an address is taken. */
  baseUrl?: string;
}

/** An address that also fits an entity goes to that entity, unless the resolver answers. */
export type AliasResolver = (address: AliasRequest) => Alias | DirectAnswer | undefined;

interface FoundOperation {
  route: Route;
  entity: Entity;
  operation: Operation;
}

/** The entities under one prefix. It writes their addresses, and translates those that no action's route takes. */
export class Router {
  readonly entities: Map<string, Entity> = new Map();
  readonly convention: Convention;
  readonly #namespaces: string[];
  readonly #extensions: readonly string[];
  readonly #topSegment: string | undefined;
  resolveAlias: AliasResolver | undefined;

  /** `topSegment` comes before the name of every entity in its addresses. */
  constructor(convention: Convention & { extensions: readonly string[] }, topSegment?: string) {
    this.#topSegment = topSegment;
    this.#namespaces = [...(convention.namespaces ?? [])];
    this.#extensions = convention.extensions;
    this.convention = {
      ...convention,
      namespaces: this.#namespaces,
      declares: (name, action, method) => this.#declares(name, action, method),
    };
  }

  add(entity: Entity): void {
    if (this.entities.has(entity.name)) throw new Error(`The entity "${entity.name}" is declared twice.`);
    this.entities.set(entity.name, entity);
    const [namespace, inner] = entity.name.split('/');
    if (namespace && inner) this.#namespaces.push(namespace);
  }

  /**
   * `scope` is the entity whose Fastify route took the request. The address must parse to that same
   * entity, so that the hooks around a route always belong to the handler that runs.
   */
  find(
    segments: string[],
    method: string,
    scope: Entity | undefined,
    alias?: Alias,
  ): FoundOperation | undefined {
    const route = alias?.route ?? this.#parse(segments, method);
    const entity = route && this.entities.get(route.entity);
    if (!route || !entity || (alias ? entity.guard : entity !== scope)) return undefined;
    const operation = findOperation(entity, route, method);
    return operation && { route, entity, operation };
  }

  /** The same, with the addresses of its formats. Programs written for 0.1.0 may call it. */
  match(
    segments: string[],
    method: string,
    scope: Entity | undefined,
    alias?: Alias,
  ): (FoundOperation & Match) | undefined {
    const found = this.find(segments, method, scope, alias);
    return found && { ...found, ...this.toMatch(found.operation, found.route, alias) };
  }

  toMatch({ endpoint, method }: Operation, route: Route, alias?: Alias): Match {
    const locate = alias?.locate ?? ((extension: string): string => this.#locate(route, extension, method));
    return { endpoint, route, language: alias?.language, locate };
  }

  allowedMethods(segments: string[], scope: Entity | undefined, alias?: Alias): string[] {
    return METHODS.filter((method) => this.find(segments, method, scope, alias));
  }

  /** The address of a route, relative to the base URL. */
  pathOf(route: Route, method: string = 'GET'): string {
    const isNamed = route.action !== defaultAction(method, route.id !== undefined, this.convention);
    const rest = [...(route.id === undefined ? [] : [route.id]), ...(isNamed ? [route.action] : [])];
    // An id such as README.md would otherwise be read as a format.
    const endsLikeFormat = splitExtension(rest.at(-1) ?? '', this.#extensions)[1] !== undefined;
    const extension = route.extension ?? (endsLikeFormat ? 'html' : undefined);
    return this.place(joinPath([...route.entity.split('/'), ...rest]) + (extension ? `.${extension}` : ''));
  }

  /** Puts the top segment, if there is one, before a path that starts with the name of an entity that has routes. */
  place(path: string): string {
    if (this.#topSegment === undefined) return path;
    const name = /^[\w-]*/.exec(path)?.[0] ?? '';
    const isRouted = this.#namespaces.includes(name) || this.entities.get(name)?.addresses.length;
    return isRouted ? `${this.#topSegment}/${path}` : path;
  }

  #parse(segments: string[], method: string): Route | undefined {
    if (this.#topSegment === undefined) return parseRoute(segments, method, this.convention);
    return segments[0] === this.#topSegment
      ? parseRoute(segments.slice(1), method, this.convention)
      : undefined;
  }

  /** Where an alias has taken the address with the extension, the query names the format instead. */
  #locate(route: Route, extension: string, method: string): string {
    const path = this.pathOf({ ...route, extension }, method);
    if (!this.resolveAlias?.({ segments: splitPath(path), isFolder: false, query: {}, search: '' }))
      return path;
    return `${this.pathOf({ ...route, extension: undefined }, method)}?format=${extension}`;
  }

  #declares(name: string, action: string, method: string): boolean {
    const operations = this.entities.get(name)?.operations ?? [];
    return operations.some(
      (operation) =>
        operation.isNamed && !operation.hasId && operation.action === action && operation.method === method,
    );
  }
}
