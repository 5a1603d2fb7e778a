const NO_TLS = /does not support SSL/;
/** The server's pg_hba.conf has no line for this kind of connection. */
const NOT_ADMITTED = '28000';
const TLS_REQUIRED = /SSL required/;
const UNTRUSTED_CERTIFICATE = /CERT|UNABLE_TO_VERIFY/;
const CERTIFICATE_PARAMETERS = ['sslrootcert', 'sslcert', 'sslkey'];
const TLS_PARAMETERS = ['ssl', 'sslnegotiation', ...CERTIFICATE_PARAMETERS];

/** The URL class refuses an address with a user and no host, which PostgreSQL allows. */
export function readParameters(url: string): URLSearchParams {
  return new URLSearchParams(/\?(.*)/.exec(url)?.[1]);
}

/** The driver takes the last value that an address gives. */
export function addParameter(url: string, name: string, value: string | number): string {
  return `${url}${url.includes('?') ? '&' : '?'}${name}=${value}`;
}

/**
 * The addresses to try, in order. The modes in which psql lets the server choose do so here. Those that insist
 * on TLS also verify the certificate, which is more than psql does for `require`.
 */
function listAttempts(url: string): string[] {
  const parameters = readParameters(url);
  const inMode = (mode: string): string => addParameter(url, 'sslmode', mode);
  const asksForTls = TLS_PARAMETERS.some((name) => parameters.has(name));
  const mode = parameters.get('sslmode') ?? (asksForTls ? undefined : process.env.PGSSLMODE);
  const isOptional = mode === 'prefer' || mode === 'allow';
  if (parameters.get('uselibpqcompat') === 'true') return isOptional ? [url, inMode('disable')] : [url];
  if (!mode) return asksForTls ? [url] : [inMode('disable'), inMode('no-verify')];
  if (isOptional && !asksForTls) return [inMode('no-verify'), inMode('disable')];
  return [inMode(mode === 'disable' || mode === 'no-verify' ? mode : 'verify-full')];
}

function wantsOtherTransport({ code, message }: NodeJS.ErrnoException): boolean {
  return code === NOT_ADMITTED || NO_TLS.test(message) || TLS_REQUIRED.test(message);
}

function explainCertificate(error: NodeJS.ErrnoException): Error {
  if (!UNTRUSTED_CERTIFICATE.test(error.code ?? '')) return error;
  return new Error(
    `The database's certificate cannot be verified (${error.message}). Add sslrootcert=<file> to the address ` +
      'to name who signed it, or use sslmode=no-verify to encrypt without verifying.',
    { cause: error },
  );
}

/** Connects with or without TLS, as the address's `sslmode` allows. The way that worked is tried first next time. */
export function createConnector<Connection>(
  url: string,
  connect: (url: string) => Promise<Connection>,
): () => Promise<Connection> {
  let attempts = listAttempts(url);
  return async () => {
    const [first = url, second] = attempts;
    try {
      return await connect(first);
    } catch (cause) {
      const error = cause as NodeJS.ErrnoException;
      if (second === undefined || !wantsOtherTransport(error)) throw explainCertificate(error);
      const connection = await connect(second).catch((next: Error) => {
        throw NO_TLS.test(next.message) ? error : next;
      });
      attempts = [second, first];
      return connection;
    }
  };
}
