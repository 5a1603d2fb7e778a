// The files for what the product makes beside the pages: lists, feeds, and the files for robots.
import { createHash } from 'node:crypto';
import { BUNDLED_ASSETS } from '../models/reserved.ts';
import { FILTER_NAMES } from '../models/list-query.ts';
import { writeQuery, type Query } from '../negotiation/context.ts';
import { encodePath } from '../site/files/names.ts';
import type { Site } from '../site/site.ts';

/** One of those things, in one format. */
export interface MadeResource {
  /** What the server is asked for: decoded, and from the base URL. */
  path: string;
  /** Its file's name without the extension, where it has no filter and is the first part. */
  stem: string;
  extension: string;
  /** Whether its filters are exported in every format, and not only as HTML. */
  isShort?: boolean;
}

const NARROWING_NAMES = [...FILTER_NAMES, 'sort', 'order'];
const PART_NAMES = ['after', 'offset', 'part'];
/** The choices of one reader, which a file cannot follow. */
export const READER_NAMES: string[] = ['l', 'variant', 'n', 'format'];
const LONGEST_SLUG = 40;

/** A name that every disk and host takes. Values that differ in more than letter case get different ones. */
function toSlug(value: string): string {
  const wanted = value.trim().toLowerCase();
  const letters = wanted.normalize('NFKD').replace(/\p{M}/gu, '');
  const slug = (letters.match(/[a-z\d]+/g) ?? []).join('-').slice(0, LONGEST_SLUG);
  if (slug.replaceAll('-', ' ') === wanted) return slug;
  const digest = createHash('sha256').update(wanted).digest('hex').slice(0, 8);
  return slug ? `${slug}-${digest}` : digest;
}

/** Names those files, and keeps the list of those that something links to. */
export class MadeFiles {
  /** The request for each file, from the base URL. It grows while they are written, as each part names the next. */
  readonly wanted: Map<string, string> = new Map();
  readonly #site: Site;
  /** By list, and then by the value that starts the part. */
  readonly #partNumbers = new Map<string, Map<string, number>>();

  constructor(site: Site) {
    this.#site = site;
  }

  /** Undefined where the query asks for what only a server can do. */
  add(resource: MadeResource, query: Query): string | undefined {
    const { path, stem, extension, isShort } = resource;
    const names = Object.keys(query).filter((name) => query[name] && !READER_NAMES.includes(name));
    const filters = NARROWING_NAMES.filter((name) => names.includes(name));
    const partName = PART_NAMES.find((name) => names.includes(name));
    if (names.length > filters.length + (partName ? 1 : 0)) return undefined;
    // Each format of each keyword's list would hold the site's pages once more.
    if (filters.length > 0 && extension !== 'html' && !isShort) return undefined;

    const list = [stem, ...filters.map((name) => `${name}-${toSlug(query[name] ?? '')}`)].join('/');
    const part = partName ? `.${this.#numberPart(list, partName, query[partName] ?? '')}` : '';
    const file = this.#avoidSite(`${list}${part}.${extension}`, resource);
    const kept = Object.fromEntries(names.map((name) => [name, query[name]]));
    const format = extension === 'html' || path.endsWith(`.${extension}`) ? undefined : extension;
    if (!this.wanted.has(file)) this.wanted.set(file, encodePath(path) + writeQuery({ ...kept, format }));
    return file;
  }

  /** A part is first heard of in the one before it, so the order in which they come is theirs. */
  #numberPart(list: string, name: string, value: string): number {
    if (name === 'part') return Number.parseInt(value) || 0;
    const numbers = this.#partNumbers.get(list) ?? new Map<string, number>();
    if (!numbers.has(value)) numbers.set(value, numbers.size + 2);
    this.#partNumbers.set(list, numbers);
    return numbers.get(value) ?? 0;
  }

  /** The site keeps a name that it has a use for, such as `pages.html`. */
  #avoidSite(file: string, { path }: MadeResource): string {
    const isTaken = file !== path && this.#site.addresses.resolve(file.split('/')) !== undefined;
    return isTaken ? this.#site.routes.locate(`${BUNDLED_ASSETS}/${file}`) : file;
  }
}
