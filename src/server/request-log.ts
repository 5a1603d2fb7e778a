import type { FastifyBaseLogger, FastifyLogFn } from 'fastify';
import type { Bindings } from 'pino';

type Level = 'fatal' | 'error' | 'warn' | 'info' | 'debug' | 'trace' | 'silent';

/** A request's logger. Most requests log nothing, so the real one is made only when it is used. */
export class RequestLog implements FastifyBaseLogger {
  readonly #parent: FastifyBaseLogger;
  readonly #bindings: Bindings;

  constructor(parent: FastifyBaseLogger, bindings: Bindings) {
    this.#parent = parent;
    this.#bindings = bindings;
  }

  get level(): string {
    return this.#parent.level;
  }

  child(bindings: Bindings): FastifyBaseLogger {
    return this.#parent.child({ ...this.#bindings, ...bindings });
  }

  fatal(...entry: unknown[]): void {
    this.#write('fatal', entry);
  }
  error(...entry: unknown[]): void {
    this.#write('error', entry);
  }
  warn(...entry: unknown[]): void {
    this.#write('warn', entry);
  }
  info(...entry: unknown[]): void {
    this.#write('info', entry);
  }
  debug(...entry: unknown[]): void {
    this.#write('debug', entry);
  }
  trace(...entry: unknown[]): void {
    this.#write('trace', entry);
  }
  silent(): void {}

  #write(level: Level, entry: unknown[]): void {
    this.child({})[level](...(entry as Parameters<FastifyLogFn>));
  }
}
