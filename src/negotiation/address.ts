import { Problem } from '../formats/problem.ts';
import { splitExtension } from '../formats/split-extension.ts';

/** What an address says: `/[namespace/]entity[/id][/action][.extension]`. */
export interface Route {
  /** With its namespace, as in `admin/events`. */
  entity: string;
  id: string | undefined;
  action: string;
  extension: string | undefined;
}

/** The action of an address that names none: by method, without an id and with one. */
export interface DefaultActions {
  list: string;
  read: string;
  create: string;
  update: string;
  patch: string;
  delete: string;
}

export interface Convention {
  namespaces?: readonly string[];
  /** What an id looks like. Without it, a second segment is an id unless the entity declares it as an action. */
  idPattern?: RegExp;
  defaultActions?: Partial<DefaultActions>;
  /** Only these are formats, so `release-3.1` is an id. */
  extensions?: readonly string[];
  declares?: (entity: string, action: string, method: string) => boolean;
}

const PLAIN = /^[\w.-]*$/;
const COMMON_EXTENSIONS = ['html', 'json', 'xml', 'rss'];

function cutAt(text: string, mark: string): string {
  const index = text.indexOf(mark);
  return index === -1 ? text : text.slice(0, index);
}

/** The decoded segments of a URL's path. Empty ones are dropped, so stray slashes are harmless. */
export function splitPath(url: string): string[] {
  const path = cutAt(cutAt(url, '?'), '#');
  const segments: string[] = [];
  // Every request comes by here, and `split` takes several times as long.
  for (let start = 0; start < path.length;) {
    const slash = path.indexOf('/', start);
    const end = slash === -1 ? path.length : slash;
    if (end > start) segments.push(path.slice(start, end));
    start = end + 1;
  }
  try {
    return path.includes('%') ? segments.map(decodeURIComponent) : segments;
  } catch (cause) {
    throw new Problem(400, 'The address has a percent sign that is not followed by valid UTF-8.', { cause });
  }
}

export function joinPath(segments: readonly string[]): string {
  let path: string | undefined;
  for (const segment of segments) {
    const encoded = PLAIN.test(segment) ? segment : encodeURIComponent(segment.toWellFormed());
    path = path === undefined ? encoded : `${path}/${encoded}`;
  }
  return path ?? '';
}

export function defaultAction(method: string, hasId: boolean, convention: Convention): string | undefined {
  const roles: Record<string, keyof DefaultActions | undefined> = hasId
    ? { GET: 'read', PUT: 'update', PATCH: 'patch', DELETE: 'delete' }
    : { GET: 'list', POST: 'create' };
  const role = roles[method];
  return role && (convention.defaultActions?.[role] ?? role);
}

export function parseRoute(
  path: readonly string[],
  method: string,
  convention: Convention,
): Route | undefined {
  const [stem, extension] = splitExtension(path.at(-1) ?? '', convention.extensions ?? COMMON_EXTENSIONS);
  const segments = [...path.slice(0, -1), stem];
  const entityLength = segments.length > 1 && convention.namespaces?.includes(segments[0] ?? '') ? 2 : 1;
  const entity = segments.slice(0, entityLength).join('/');
  const [second, third, ...surplus] = segments.slice(entityLength);
  if (entity === '' || surplus.length > 0) return undefined;

  const fitsPattern = second !== undefined && convention.idPattern && fitsId(second, convention);
  if (third !== undefined) {
    return fitsPattern === false ? undefined : { entity, id: second, action: third, extension };
  }
  if (second !== undefined && !(fitsPattern ?? !convention.declares?.(entity, second, method))) {
    return { entity, id: undefined, action: second, extension };
  }
  const action = defaultAction(method, second !== undefined, convention);
  return action === undefined ? undefined : { entity, id: second, action, extension };
}

export function fitsId(text: string, { idPattern }: Convention): boolean {
  if (!idPattern) return text !== '';
  return new RegExp(`^(?:${idPattern.source})$`, idPattern.flags.replace(/[gym]/g, '')).test(text);
}

export function viewNameOf(route: Pick<Route, 'entity' | 'action'>): string {
  return `${route.entity}/${route.action}`;
}

/**
 * The view-name translator: the view and the extension that an address asks for.
 *
 * @example
 * translate('/admin/events/7/edit.json', { namespaces: ['admin'], idPattern: /\d+/ });
 * // { view: 'admin/events/edit', id: '7', extension: 'json', … }
 */
export function translate(url: string, convention: Convention = {}): (Route & { view: string }) | undefined {
  const route = parseRoute(splitPath(url), 'GET', convention);
  return route && { ...route, view: viewNameOf(route) };
}
