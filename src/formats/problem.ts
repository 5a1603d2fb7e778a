import { STATUS_CODES } from 'node:http';

export interface ProblemOptions {
  headers?: Record<string, string>;
  /** More members for the problem document. */
  members?: Record<string, unknown>;
  cause?: unknown;
}

/**
 * An error whose message is meant for the client. Any other error is logged and answered with a bare 500.
 *
 * @example throw new Problem(404, 'There is no such event.');
 */
export class Problem extends Error {
  readonly statusCode: number;
  readonly title: string;
  readonly headers: Record<string, string>;
  readonly members: Record<string, unknown>;

  constructor(statusCode: number, detail: string, options: ProblemOptions = {}) {
    super(detail, { cause: options.cause });
    this.name = 'Problem';
    this.statusCode = statusCode;
    this.title = STATUS_CODES[statusCode] ?? 'Error';
    this.headers = options.headers ?? {};
    this.members = options.members ?? {};
  }
}
