import { hash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import type { Readable } from 'node:stream';
import { crc32 } from 'node:zlib';
import type { FastifyReply } from 'fastify';
import { compress, listEncodings, toOwnBuffer, type Compression } from './compression.ts';
import { isNotModified, type Validators } from './conditions.ts';
import { byHeader } from './memo.ts';

export type Headers = Record<string, string>;
/** A reply's body, if it has one. */
export type Payload = string | Buffer | Readable | undefined;

/** One encoding of a representation, with everything that a reply needs worked out. */
interface Encoded {
  bytes: Buffer | string;
  headers: Headers;
  /** Made for the first 304. */
  notModifiedHeaders: Headers | undefined;
}

const SMALLEST_TO_COMPRESS = 256;
const BODY_HEADERS = /^(?:link|content-(?!location).*|x-content-type-options)$/;

export function mergeVary(...values: (string | undefined)[]): string {
  const names = new Map<string, string>();
  for (const name of values.join().match(/[^,\s]+/g) ?? []) {
    if (!names.has(name.toLowerCase())) names.set(name.toLowerCase(), name);
  }
  return [...names.values()].join(', ');
}

/** Sets headers, adding to a `Vary` that a hook has set rather than replacing it. */
export function setHeaders(reply: FastifyReply, headers: Headers): void {
  const earlier = reply.getHeader('vary');
  reply.headers(headers);
  if (earlier !== undefined) reply.header('vary', mergeVary(String(earlier), headers.vary));
}

export function isCompressible(bytes: Buffer | string): boolean {
  return bytes.length >= SMALLEST_TO_COMPRESS;
}

export function wouldCompress(text: string, request: IncomingHttpHeaders): boolean {
  return isCompressible(text) && listEncodings(request['accept-encoding']).length > 0;
}

export interface RepresentationOptions {
  status: number;
  /** The representation keeps and changes this object, so the caller must not use it again. */
  headers: Headers;
  isBinary?: boolean;
  /** Only the successful answer to a read has an ETag and can be 304. */
  isValidated?: boolean;
  version?: string;
}

/** Finished bytes and headers. Each encoding is made once, when a client first asks for it. */
export class Representation {
  readonly #status: number;
  readonly #validators: Validators | undefined;
  readonly #isCompressible: boolean;
  readonly #identity: Encoded;
  readonly #compressed: { br?: Encoded | Promise<Encoded>; gzip?: Encoded | Promise<Encoded> } = {};

  constructor(
    bytes: Buffer | string,
    { status, headers, isBinary, isValidated, version }: RepresentationOptions,
  ) {
    this.#status = status;
    this.#isCompressible = !isBinary && isCompressible(bytes);
    if (this.#isCompressible) headers.vary = addEncodingToVary(headers.vary);
    if (isValidated) {
      const tag =
        headers.etag?.replace(/^W\/|"/g, '') ?? (version ? `${version}.` : '') + makeTag(bytes, headers);
      headers.etag ??= `"${tag}"`;
      this.#validators = { tag, version, modified: headers['last-modified'] };
    }
    this.#identity = { bytes, headers, notModifiedHeaders: undefined };
  }

  /** An estimate in bytes, which leaves room for the compressed forms. */
  get size(): number {
    const { bytes, headers } = this.#identity;
    const headerSize = Object.values(headers).reduce((sum, value) => sum + value.length, 0);
    return bytes.length * (this.#isCompressible ? 2 : 1) + headerSize + 4096;
  }

  /** Sets the status and headers, and gives the body. It returns a promise only when it has to wait. */
  prepare(request: IncomingHttpHeaders, reply: FastifyReply): Payload | Promise<Payload> {
    const encoded = this.#inEncoding(
      this.#isCompressible ? listEncodings(request['accept-encoding'])[0] : undefined,
    );
    if (encoded instanceof Promise) return encoded.then((ready) => this.#write(ready, request, reply));
    return this.#write(encoded, request, reply);
  }

  /** Sends the reply. It returns a promise only when an encoding has yet to be made. */
  send(request: IncomingHttpHeaders, reply: FastifyReply): Promise<FastifyReply> | undefined {
    const payload = this.prepare(request, reply);
    if (payload instanceof Promise) return payload.then((ready) => reply.send(ready));
    void reply.send(payload);
    return undefined;
  }

  #inEncoding(encoding: Compression | undefined): Encoded | Promise<Encoded> {
    if (encoding === undefined) return this.#identity;
    return (this.#compressed[encoding] ??= compress(this.#identity.bytes, encoding).then(
      // The copy lets go of the compressor's much larger output buffer.
      (bytes) => (this.#compressed[encoding] = this.#encoded(toOwnBuffer(bytes), encoding)),
    ));
  }

  #encoded(bytes: Buffer, encoding: Compression): Encoded {
    const headers: Headers = { ...this.#identity.headers, 'content-encoding': encoding };
    if (this.#validators) headers.etag = (headers.etag ?? '').replace(/"$/, `-${encoding}"`);
    return { bytes, headers, notModifiedHeaders: undefined };
  }

  #write(encoded: Encoded, request: IncomingHttpHeaders, reply: FastifyReply): Payload {
    if (this.#validators && isNotModified(request, this.#validators)) {
      setHeaders(reply.code(304), (encoded.notModifiedHeaders ??= withoutBodyHeaders(encoded.headers)));
      return undefined;
    }
    setHeaders(reply.code(this.#status), encoded.headers);
    return encoded.bytes;
  }
}

const addEncodingToVary = byHeader((vary) => mergeVary(vary, 'Accept-Encoding'));

/**
 * Fastify's own JSON is tagged on every request, where SHA-1 would cost a tenth of the rate. With the length, a CRC tells
 * apart any two small edits, and others but once in four billion times.
 */
export function tagJson(text: string): string {
  return `${text.length}-${crc32(text) >>> 0}`;
}

function makeTag(bytes: Buffer | string, headers: Headers): string {
  if (typeof bytes === 'string') return tagJson(bytes);
  const about = `${headers['content-type']} ${headers['content-language']} ${hash('sha1', bytes)}`;
  return hash('sha1', about, 'base64url').slice(0, 16);
}

function withoutBodyHeaders(headers: Headers): Headers {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !BODY_HEADERS.test(name)));
}
