import { STATUS_CODES } from 'node:http';
import { keepAcrossThreads } from '../threads/errors.ts';
import { detailOf, type Wording } from './wording.ts';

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
  /** What a screen shows, in its own language where this holds a phrase. `message` is its English. */
  readonly wording: Wording;
  readonly headers: Record<string, string>;
  readonly members: Record<string, unknown>;

  constructor(statusCode: number, detail: Wording, options: ProblemOptions = {}) {
    super(detailOf(detail), { cause: options.cause });
    this.name = 'Problem';
    this.statusCode = statusCode;
    this.title = STATUS_CODES[statusCode] ?? 'Error';
    this.wording = detail;
    this.headers = options.headers ?? {};
    this.members = options.members ?? {};
  }
}

keepAcrossThreads('Problem', Problem);
