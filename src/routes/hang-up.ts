import type { FastifyReply } from 'fastify';
import { Problem } from '../negotiation/index.ts';

/** The status that nginx logs for a client that left. Nobody receives it, and it is not logged as a failure. */
const CLIENT_LEFT = 499;

/** A signal for work that only this request waits for. It aborts if the client hangs up before it is answered. */
export function untilHangUp({ raw }: FastifyReply): AbortSignal {
  const waiting = new AbortController();
  raw.once('close', () => {
    if (!raw.writableEnded) waiting.abort(new Problem(CLIENT_LEFT, 'The client has hung up.'));
  });
  return waiting.signal;
}
