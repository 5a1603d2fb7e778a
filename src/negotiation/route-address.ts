import { splitExtension } from '../formats/split-extension.ts';
import { defaultAction, joinPath, type Convention } from './address.ts';
import type { Endpoint, NegotiatedRoute } from './endpoint.ts';
import { splitPattern } from './mount.ts';

/** What the convention makes of a Fastify route's pattern. */
export interface RouteName {
  entity: string;
  action: string;
  /** The parameter that holds the id. */
  idParameter: string | undefined;
}

const isParameter = (segment: string): boolean => /(?<!:):(?!:)|\*/.test(segment);

function readEntity(segments: string[], index: number, { namespaces = [] }: Convention): string {
  const name = segments[index] ?? 'index';
  const namespace = segments.slice(0, Math.max(index, 0)).find((segment) => namespaces.includes(segment));
  return namespace ? `${namespace}/${name}` : name;
}

/**
 * Gives the view names for a route's pattern. It reads from the end, so that prefixes and parents do not count. A
 * last word can be an action or a list of its own (`/books/:id/edit`, `/authors/:author/books`), so that gives two
 * names. The list's name comes first if only the scope's prefix is before the word.
 */
export function translatePattern(
  url: string,
  prefix: string,
  method: string,
  convention: Convention,
): [RouteName, ...RouteName[]] {
  const segments = splitPattern(url);
  const last = segments.pop() ?? 'index';
  const [stem] = splitExtension(last, convention.extensions ?? []);
  const nameAction = (hasId: boolean): string =>
    defaultAction(method === 'HEAD' ? 'GET' : method, hasId, convention) ?? method.toLowerCase();
  const parent = segments.findLastIndex((segment) => !isParameter(segment));
  const entity = readEntity(segments, parent, convention);
  const readParameter = (segment: string = ''): string | undefined => /^:(\w+)/.exec(segment)?.[1];
  if (isParameter(last))
    return [{ entity, action: nameAction(true), idParameter: readParameter(last) ?? '*' }];

  const asList: RouteName = {
    entity: readEntity([...segments, stem], segments.length, convention),
    action: nameAction(false),
    idParameter: undefined,
  };
  if (parent === -1 || convention.namespaces?.includes(entity)) return [asList];
  const asAction = { entity, action: stem, idParameter: readParameter(segments.at(-1)) };
  return segments.length <= splitPattern(prefix).length ? [asList, asAction] : [asAction, asList];
}

/** Reads the address of an ordinary route. Its other formats are at the same path, with their extensions. */
export function matchOwnAddress(
  endpoint: Endpoint,
  { entity, action, idParameter }: RouteName,
  { extensions, takesExtension }: { extensions: readonly string[]; takesExtension: boolean },
): NegotiatedRoute['match'] {
  return (request, segments) => {
    const last = segments.at(-1) ?? '';
    const [stem, extension] = takesExtension ? splitExtension(last, extensions) : [last];
    const id = idParameter && (request.params as Record<string, string | number | undefined>)[idParameter];
    const path = joinPath(extension ? segments.with(-1, stem) : segments);
    const separator = takesExtension && stem ? '.' : '?format=';
    return {
      endpoint,
      route: { entity, id: id?.toString(), action, extension },
      locate: (wanted) => path + separator + wanted,
    };
  };
}
