import type { FastifyRequest } from 'fastify';
import type { Format } from '../formats/format.ts';
import { Problem } from '../formats/problem.ts';
import { splitPath } from './address.ts';
import { byHeader } from './memo.ts';

export interface MountOptions {
  /** A Fastify pattern, which may have parameters: `/authors/:author`. */
  prefix: string;
  /** The public address, and which of the prefix's segments are added to it. */
  base: { url: string; from: number; to: number } | undefined;
  formats: readonly Format[];
  language: () => string;
  /** Completes a path that names an entity, where those have a segment before them. */
  place: (path: string) => string;
}

const HOST = /^(?:[\w.-]{1,253}|\[[\da-f:.]{2,45}\])(?::\d{1,5})?$/i;
const ORIGIN = /^[a-z][\w+.-]*:\/\/[^/?#]*\/?/i;

const readOrigins = (scheme: string): ((host: string) => string | null) =>
  byHeader((host) => (HOST.test(host) && URL.parse(`${scheme}://${host}`)?.origin) || null);
const readHttpOrigin = readOrigins('http');
const readHttpsOrigin = readOrigins('https');

function readOrigin({ protocol, host }: FastifyRequest): string {
  const origin = (protocol === 'https' ? readHttpsOrigin : readHttpOrigin)(host || 'localhost');
  if (!origin) throw new Problem(400, 'The Host header is not a host name.');
  return origin;
}

/** A request's path and query. A proxy may send the whole URL as the target. */
export function withoutOrigin(url: string): string {
  return url.startsWith('/') ? url : url.replace(ORIGIN, '/');
}

export function splitPattern(pattern: string): string[] {
  return pattern.split('/').filter(Boolean);
}

function joinFolders(segments: string[]): string {
  return segments
    .map((segment) => `${encodeURIComponent(segment).replace(/%(?:40|3A)/g, decodeURIComponent)}/`)
    .join('');
}

/** Where a scope's addresses start. It reads a request's path and base URL from there. */
export class Mount {
  readonly formats: readonly Format[];
  readonly extensions: readonly string[];
  readonly language: () => string;
  readonly place: MountOptions['place'];
  readonly hasBaseUrl: boolean;
  readonly #depth: number;
  readonly #base: MountOptions['base'];

  constructor({ prefix, base, formats, language, place }: MountOptions) {
    this.place = place;
    this.formats = formats;
    this.extensions = formats.map((format) => format.extension);
    this.language = language;
    this.#depth = splitPattern(prefix).length;
    this.#base = base;
    this.hasBaseUrl = base !== undefined;
  }

  /** The decoded segments of a request's path that follow the prefix. */
  readSegments(request: FastifyRequest): string[] {
    const segments = splitPath(withoutOrigin(request.url));
    return this.#depth === 0 ? segments : segments.slice(this.#depth);
  }

  /** The prefix as this request filled it in, between slashes. */
  readPrefix(request: FastifyRequest): string {
    return `/${this.#readFolders(request, 0, this.#depth)}`;
  }

  /** The base URL that a request was sent to. A client chooses its Host, so only a plain one is repeated. */
  readBaseUrl(request: FastifyRequest): string {
    if (this.#base) return this.#base.url + this.#readFolders(request, this.#base.from, this.#base.to);
    return readOrigin(request) + this.readPrefix(request);
  }

  /** Throws what `readBaseUrl` would, without the work of making it. */
  checkHost(request: FastifyRequest): void {
    if (!this.#base) readOrigin(request);
  }

  /** Replies hold absolute addresses, so without a base URL each host has its own. */
  readCacheKey(request: FastifyRequest): string {
    return this.#base ? request.originalUrl : `${request.protocol} ${request.host} ${request.url}`;
  }

  #readFolders(request: FastifyRequest, from: number, to: number): string {
    return from >= to ? '' : joinFolders(splitPath(withoutOrigin(request.url)).slice(from, to));
  }
}
