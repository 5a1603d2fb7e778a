import { splitExtension } from '../formats/split-extension.ts';
import type { ReservedNames, SiteOptions } from './options.ts';

/** Where the product's own routes are among a site's addresses. It goes by names, and looks at no file. */
export class ProductRoutes {
  /** What comes before each of them: the `namespace` setting and a slash, or nothing. */
  readonly prefix: string;
  /** The top-level names under which they lie. */
  readonly topNames: readonly string[];
  readonly #namespace: string | undefined;
  readonly #reserved: ReservedNames;
  readonly #extensions: readonly string[];

  constructor({ namespace, reserved, extensions }: SiteOptions) {
    this.prefix = namespace ? `${namespace}/` : '';
    this.topNames = namespace ? [namespace] : [...reserved.entities, ...reserved.namespaces];
    this.#namespace = namespace;
    this.#reserved = reserved;
    this.#extensions = extensions;
  }

  /** The address of a route, relative to the base URL. @example routes.locate('admin/files') */
  locate(path: string): string {
    return this.prefix + path;
  }

  /** The segments that follow the namespace. Undefined for an address outside it. */
  enter(segments: readonly string[]): readonly string[] | undefined {
    if (this.#namespace === undefined) return segments;
    return segments[0] === this.#namespace ? segments.slice(1) : undefined;
  }

  /** The route's own segments without a format, if the address is one of the product's names or lies under one. */
  read(segments: readonly string[]): string[] | undefined {
    const inner = this.enter(segments) ?? [];
    const [last] = splitExtension(inner.at(-1) ?? '', this.#extensions);
    const names = [...inner.slice(0, -1), last];
    const [first = ''] = names;
    const { entities, namespaces } = this.#reserved;
    return entities.includes(first) || namespaces.includes(first.toLowerCase()) ? names : undefined;
  }

  /** Whether nothing of the site is ever served here, as at `users/login`. */
  isClosed(segments: readonly string[]): boolean {
    const [first, second] = this.read(segments) ?? [];
    if (first === undefined) return false;
    const { routes } = this.#reserved;
    return routes.includes(first.toLowerCase()) || routes.includes(`${first}/${second}`.toLowerCase());
  }

  /** Whether it is at or under a name of the staff's routes, or of the built-in skin's files. */
  isStaffs(segments: readonly string[]): boolean {
    return this.#reserved.namespaces.includes(this.read(segments)?.[0]?.toLowerCase() ?? '');
  }

  /** Whether a folder's name leaves the addresses in it free of these routes. */
  isOutside(folder: string): boolean {
    return this.read([...folder.split('/').filter(Boolean), 'index']) === undefined;
  }
}
