import type { FastifyServerOptions } from 'fastify';

interface LogEntry {
  level: string;
  msg?: string;
  err?: { stack?: string };
  req?: { method: string; url: string };
  res?: { statusCode: number };
}

function writeReadably(line: string): void {
  const { level, msg = '', err, req, res } = JSON.parse(line) as LogEntry;
  const about = req ? ` ${req.method} ${req.url}` : res ? ` ${res.statusCode}` : '';
  process.stderr.write(
    `${level === 'info' ? '' : `${level}: `}${msg}${about}\n${err?.stack ? `${err.stack}\n` : ''}`,
  );
}

/** The log goes to standard error: as sentences on a terminal, and otherwise as JSON lines. */
export function loggerOptions(): Exclude<FastifyServerOptions['logger'], boolean | undefined> {
  return {
    formatters: { level: (level) => ({ level }) },
    timestamp: () => `,"time":"${new Date().toISOString()}"`,
    serializers: {
      // A query can hold a set-up token.
      req: ({ method, url, ip }) => ({
        method,
        url: url.replace(/(?<=[?&]token=)[^&]*/g, '…'),
        remoteAddress: ip,
      }),
    },
    stream: process.stderr.isTTY ? { write: writeReadably } : process.stderr,
  };
}
