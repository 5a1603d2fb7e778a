import type { FastifyInstance, HTTPMethods, onRequestHookHandler, RouteOptions } from 'fastify';
import { splitExtension } from '../formats/split-extension.ts';
import { HOOK_NAMES } from './route-options.ts';

/** A route as an `onRoute` hook gets it. */
export type AddedRoute = RouteOptions & { routePath: string; prefix: string };

const FORMAT_PARAMETER = '_format';
// Matches a parameter that an extension follows. The router's own pattern there would refuse a line break.
const ANY_TEXT = '[\\s\\S]+';
const TWIN = Symbol('the route that this one repeats with an extension');

type Twin = AddedRoute & { [TWIN]?: { original: AddedRoute; url: string } };
type Parameters = Record<string, string | undefined>;

const dropFormatParameter: onRequestHookHandler = (request, _reply, done) => {
  delete (request.params as Parameters)[FORMAT_PARAMETER];
  done();
};

/** Nothing can follow a wildcard in a pattern, so there the extension is taken off afterwards. */
export function trimWildcard(extensions: readonly string[]): onRequestHookHandler {
  return (request, _reply, done) => {
    const parameters = request.params as Parameters;
    [parameters['*']] = splitExtension(parameters['*'] ?? '', extensions);
    done();
  };
}

/** The patterns match only formats, in any letter case, so that `events.css` is left to the app's other routes. */
function listPatterns(url: string, extensions: readonly string[]): string[] {
  const anyCase = extensions.join('|').replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  const paths = url.endsWith('?') ? [url.slice(0, -1), url.slice(0, url.lastIndexOf('/'))] : [url];
  return paths
    .map((path) => path.replace(/\/$/, ''))
    .filter((path) => path !== '' && !path.endsWith('*'))
    .map((path) => path.replace(/\/:\w+$/, `$&(${ANY_TEXT})`))
    .map((path) => `${path}.:${FORMAT_PARAMETER}(^(?:${anyCase})$)`);
}

/**
 * Repeats a route with an extension. Fastify's router then takes the extension off, so that even the app's
 * first hook sees the real parameters. It is declared with the route's own address, for `routeOptions.url`.
 */
export function addExtensionRoutes(
  scope: FastifyInstance,
  original: AddedRoute,
  extensions: readonly string[],
): void {
  const { constraints, routePath } = original;
  for (const url of listPatterns(original.url, extensions)) {
    const methods = [original.method].flat() as HTTPMethods[];
    const free = methods.filter((method) => !scope.hasRoute({ method, url, constraints }));
    if (free.length === 0) continue;
    scope.route({
      ...original,
      ...Object.fromEntries(HOOK_NAMES.map((name) => [name, undefined])),
      method: free.length === 1 ? free[0] : free,
      url: routePath,
      path: routePath,
      prefixTrailingSlash: routePath === '/' ? 'slash' : original.prefixTrailingSlash,
      exposeHeadRoute: false,
      schema: { ...original.schema, hide: true },
      [TWIN]: { original, url },
    } as Twin);
  }
}

/** Finishes a route of `addExtensionRoutes`, and says whether this is one. */
export function completeExtensionRoute(scope: FastifyInstance, route: Twin): boolean {
  if (!route[TWIN]) return false;
  const { original, url } = route[TWIN];
  route.url = url;
  route.handler = original.handler;
  // Other plugins add hooks to each route. With the very same ones, a rate limit counts both addresses together.
  void scope.after(() => {
    for (const name of HOOK_NAMES) Object.assign(route, { [name]: original[name] });
    route.onRequest = [dropFormatParameter, original.onRequest ?? []].flat();
  });
  return true;
}
