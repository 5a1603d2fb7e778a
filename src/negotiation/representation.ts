import { hash } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import type { FastifyReply } from 'fastify';
import Negotiator from 'negotiator';
import { byHeader } from './memo.ts';

export type Headers = Record<string, string>;
type Encoding = 'br' | 'gzip' | 'identity';

/** One encoding of a representation, with everything that a reply needs worked out. */
interface Encoded {
  bytes: Buffer;
  etag: string;
  headers: Headers;
  /** Made for the first 304. */
  notModifiedHeaders: Headers | undefined;
}

/** The package's published types lack the second argument. */
interface PrefersEncodings {
  encodings: (offered: string[], options: { preferred: string[] }) => string[];
}

const SMALLEST_TO_COMPRESS = 256;
// The highest qualities take a hundred times as long, for a tenth fewer bytes.
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } };
const COMPRESSORS = {
  br: (bytes: Buffer): Promise<Buffer> => promisify(brotliCompress)(bytes, BROTLI),
  gzip: (bytes: Buffer): Promise<Buffer> => promisify(gzip)(bytes),
};
const BODY_HEADERS = /^(?:link|content-(?!location).*|x-content-type-options)$/;

const chooseEncoding = byHeader((header): Encoding => {
  const offered: Encoding[] = ['br', 'gzip', 'identity'];
  const negotiator: PrefersEncodings = new Negotiator({ headers: { 'accept-encoding': header } });
  return (negotiator.encodings(offered, { preferred: offered })[0] as Encoding | undefined) ?? 'identity';
});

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

export interface RepresentationOptions {
  status: number;
  /** The representation takes these over. */
  headers: Headers;
  isBinary?: boolean;
  /** Only the successful answer to a read has an ETag and can be 304. */
  isValidated?: boolean;
  version?: string;
}

/** Finished bytes and headers. Each encoding is made once, when a client first asks for it. */
export class Representation {
  /** An estimate in bytes, which leaves room for the compressed forms. */
  readonly size: number;
  readonly #status: number;
  readonly #headers: Headers;
  readonly #tag: string | undefined;
  readonly #isCompressible: boolean;
  readonly #identity: Encoded;
  readonly #compressed: { br?: Encoded | Promise<Encoded>; gzip?: Encoded | Promise<Encoded> } = {};

  constructor(bytes: Buffer, { status, headers, isBinary, isValidated, version }: RepresentationOptions) {
    this.#status = status;
    this.#isCompressible = !isBinary && bytes.length >= SMALLEST_TO_COMPRESS;
    this.#headers = headers;
    if (this.#isCompressible) headers.vary = mergeVary(headers.vary, 'Accept-Encoding');
    if (isValidated) {
      const about = `${headers['content-type']} ${headers['content-language']} ${hash('sha1', bytes)}`;
      this.#tag = (version ? `${version}.` : '') + hash('sha1', about, 'base64url').slice(0, 16);
    }
    this.#identity = this.#encoded(bytes, 'identity');
    const headerSize = Object.values(headers).reduce((sum, value) => sum + value.length, 0);
    this.size = bytes.length * (this.#isCompressible ? 2 : 1) + headerSize + 4096;
  }

  /** Returns a promise only when it has to wait, so that a warm reply costs none. */
  send(request: IncomingHttpHeaders, reply: FastifyReply): Promise<FastifyReply> | undefined {
    const encoded = this.#inEncoding(
      this.#isCompressible ? chooseEncoding(request['accept-encoding']) : 'identity',
    );
    if (encoded instanceof Promise) return encoded.then((ready) => this.#write(ready, request, reply));
    void this.#write(encoded, request, reply);
    return undefined;
  }

  #inEncoding(encoding: Encoding): Encoded | Promise<Encoded> {
    if (encoding === 'identity') return this.#identity;
    return (this.#compressed[encoding] ??= COMPRESSORS[encoding](this.#identity.bytes).then(
      // The copy lets go of the compressor's much larger output buffer.
      (bytes) => (this.#compressed[encoding] = this.#encoded(toOwnBuffer(bytes), encoding)),
    ));
  }

  #encoded(bytes: Buffer, encoding: Encoding): Encoded {
    const etag = encoding === 'identity' ? `"${this.#tag}"` : `"${this.#tag}-${encoding}"`;
    const headers = Object.assign({}, this.#headers);
    if (this.#tag) headers.etag = etag;
    if (encoding !== 'identity') headers['content-encoding'] = encoding;
    return { bytes, etag, headers, notModifiedHeaders: undefined };
  }

  #write(encoded: Encoded, request: IncomingHttpHeaders, reply: FastifyReply): FastifyReply {
    if (this.#tag && isNotModified(request, encoded)) {
      setHeaders(reply, (encoded.notModifiedHeaders ??= withoutBodyHeaders(encoded.headers)));
      return reply.code(304).send();
    }
    setHeaders(reply, encoded.headers);
    return reply.code(this.#status).send(encoded.bytes);
  }
}

/** Bytes that hold on to no pool, so that the cache's count of them is true. */
export function toOwnBuffer(content: string | Uint8Array): Buffer {
  const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(content));
  if (typeof content === 'string') bytes.write(content);
  else bytes.set(content);
  return bytes;
}

function withoutBodyHeaders(headers: Headers): Headers {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !BODY_HEADERS.test(name)));
}

function isNotModified(request: IncomingHttpHeaders, { etag, headers }: Encoded): boolean {
  const tags = request['if-none-match'];
  // The quotes are part of the tag, so a search is the weak comparison: W/ makes no difference.
  if (tags !== undefined) return tags === '*' || tags.includes(etag);
  const since = request['if-modified-since'];
  const modified = headers['last-modified'];
  if (since === undefined || modified === undefined) return false;
  return since === modified || Date.parse(modified) <= Date.parse(since);
}
