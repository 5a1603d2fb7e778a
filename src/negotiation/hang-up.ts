import type { FastifyReply } from 'fastify';
import { Problem } from '../formats/problem.ts';

/** The status that nginx logs for a client that left. Nobody receives it, and it is not logged as a failure. */
const CLIENT_LEFT = 499;

export function clientLeft(): Problem {
  return new Problem(CLIENT_LEFT, 'The client has hung up.');
}

/** A signal for work that only this request waits for. It aborts if the client hangs up before it is answered. */
export function untilHangUp({ raw }: FastifyReply): AbortSignal {
  const waiting = new AbortController();
  raw.once('close', () => {
    if (!raw.writableEnded) waiting.abort(clientLeft());
  });
  return waiting.signal;
}
