import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import Negotiator from 'negotiator';
import { byHeader } from './memo.ts';

export type Compression = 'br' | 'gzip';

/** The package's published types lack the second argument. */
interface PrefersEncodings {
  encodings: (offered: string[], options: { preferred: string[] }) => string[];
}

// The highest qualities take a hundred times as long, for a tenth fewer bytes.
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } };

/** The compressions that an `Accept-Encoding` likes better than none, best first. */
export const listEncodings: (header: string | undefined) => Compression[] = byHeader((header) => {
  const offered = ['br', 'gzip', 'identity'];
  const negotiator: PrefersEncodings = new Negotiator({ headers: { 'accept-encoding': header } });
  const accepted = [...negotiator.encodings(offered, { preferred: offered }), 'identity'];
  return accepted.slice(0, accepted.indexOf('identity')) as Compression[];
});

export function compress(bytes: Buffer | string, encoding: Compression): Promise<Buffer> {
  return encoding === 'br' ? promisify(brotliCompress)(bytes, BROTLI) : promisify(gzip)(bytes);
}

/** A copy with memory of its own. A slice of Node's shared buffer would keep more alive than the cache counts. */
export function toOwnBuffer(content: string | Uint8Array): Buffer {
  const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(content));
  if (typeof content === 'string') bytes.write(content);
  else bytes.set(content);
  return bytes;
}
